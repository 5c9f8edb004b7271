// Run by a build, in Node.js: replaces the two archives in this folder by compiled ones.
import { readFileSync, writeFileSync } from "node:fs";
import { start } from "./start.mjs";

const read = (name) => new Uint8Array(readFileSync(name));
try {
  const python = await start(`${process.cwd()}/`, read, () => {});
  python.runPython(readFileSync("compile.py", "utf8"));
  for (const name of ["engine.zip", "python_stdlib.zip"]) writeFileSync(name, python.FS.readFile(`/tmp/${name}`));
} catch (error) {
  console.error(String(error));
  process.exitCode = 1;
}
