// The AI's Web Worker: it runs worker.wasm, so that thinking never holds up the page.
"use strict";

// The query names the build, which keeps these files of one kind with the page's.
importScripts(`wasm_exec.js${location.search}`);

(async () => {
  const response = await fetch(`worker.wasm${location.search}`);
  if (!response.ok) throw new Error(`worker.wasm: the server answered ${response.status}`);
  const go = new Go();
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  await go.run(instance);
  throw new Error("worker.wasm stopped");
})().catch(reportError); // raises the error event that the worker's owner listens for
