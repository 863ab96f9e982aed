// npm runs `prepare` before it packs Footnote, for a tarball or an install from git, but also after every
// `npm ci` in a clone. Only when it packs does it say where the package came from.
if (process.env.npm_package_resolved) {
  // The launcher may run `npm ci`, which must not pack in its turn.
  delete process.env.npm_package_resolved;
  process.argv.splice(2, Infinity, 'cli/pack.ts');
  await import('./launch.mjs');
}
