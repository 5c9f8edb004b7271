// The engine runs here, so that the page stays alive and can stop it.
import { start } from "./start.mjs";

const folder = new URL(".", import.meta.url).href;

async function read(name) {
  const reply = await fetch(folder + name);
  if (!reply.ok) throw new Error(`${name} could not be loaded (${reply.status})`);
  return reply.arrayBuffer();
}

// Pyodide only warns when its .wasm file fails, and then waits for ever.
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = (...given) =>
  instantiate(...given).catch((error) => {
    postMessage({ failure: String(error), loading: true });
    throw error;
  });

const ready = start(folder, read, (step, words) => postMessage({ step, words })).then((python) => {
  const calculator = python.pyimport("riordan.calculator.engine").from_folder("/atlas");
  postMessage({ ready: true });
  return calculator;
});
ready.catch((error) => postMessage({ failure: String(error), loading: true }));

onmessage = async ({ data }) => {
  const calculator = await ready.catch(() => null);
  try {
    if (calculator) postMessage({ answer: JSON.parse(calculator.answer_as_json(JSON.stringify(data))) });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
