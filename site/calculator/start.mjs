// Starts Pyodide with FLINT and our package. `read` gives the bytes of a file beside this one.
import { loadPyodide } from "./pyodide.mjs";
import temml from "./temml.mjs";

export async function start(folder, read, report) {
  const archives = Promise.all([read("engine.zip"), read("atlas.zip")]);
  archives.catch(() => {}); // awaited below
  report(1, "Loading Python and FLINT");
  const python = await loadPyodide({
    indexURL: folder,
    packages: [`${folder}python_flint.whl`],
    env: { RIORDAN_CACHE: "/engine/cache", PYTHONHASHSEED: "0" },
    stdout: () => {},
  });
  report(2, "Loading the atlas");
  const [engine, atlas] = await archives;
  python.unpackArchive(engine, "zip", { extractDir: "/engine" });
  python.unpackArchive(atlas, "zip", { extractDir: "/atlas" });
  python.registerJsModule("temml", temml);
  python.runPython("import sys; sys.path.insert(0, '/engine'); sys.dont_write_bytecode = True");
  return python;
}
