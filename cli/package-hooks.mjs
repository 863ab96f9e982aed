// Lets an installed package run as a clone does. The launcher has every process and thread load this first.
import { existsSync, readFileSync } from 'node:fs';
import { registerHooks, stripTypeScriptTypes } from 'node:module';

const root = new URL('..', import.meta.url).href;
const carried = new URL('.next/carried/', root);

/** The web build reaches some packages through links such as `pg-587764f78a6c7a9c`, which npm does not pack. */
const LINK_HASH = /(?<=^(?:@[\w.-]+\/)?\w[\w.-]*)-[\da-f]{16}(?=\/|$)/;

function assertRuntimeIsCarried() {
  const system = `${process.platform}/${process.arch}`;
  if (existsSync(new URL(`node_modules/onnxruntime-node/bin/napi-v6/${system}`, carried))) return;
  throw new Error(`This package has no model runtime for ${system}. Pack it on this system, or install it from git.`);
}

registerHooks({
  resolve(specifier, context, next) {
    if (specifier !== 'onnxruntime-node') return next(specifier.replace(LINK_HASH, ''), context);
    assertRuntimeIsCarried();
    return next(specifier, { ...context, parentURL: carried.href });
  },
  // Node strips types by itself everywhere but under node_modules.
  load(url, context, next) {
    if (!url.startsWith(root) || !url.endsWith('.ts')) return next(url, context);
    return { format: 'module', source: stripTypeScriptTypes(readFileSync(new URL(url), 'utf8')), shortCircuit: true };
  },
});
