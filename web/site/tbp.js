// A Ghostdrop bot as a Web Worker that speaks the Tetris Bot Protocol:
//
//   new Worker("tbp.js")  or  new Worker("tbp.js?bot=tetrjs")
//
// It needs worker.js, worker.wasm and wasm_exec.js beside it.
"use strict";

/** @type {MessageEvent[]} What arrives while the bot loads. */
const early = [];
self.onmessage = (event) => early.push(event);
Object.assign(self, { tbp: { early, bot: new URLSearchParams(location.search).get("bot") ?? "" } });
importScripts(`worker.js${location.search}`);
