// piscina tries `require` first, which tsx answers by compiling a second, CommonJS copy of every module. Tasks are
// loaded by `import`, so their errors would then be of another MillraceError class than the one that the worker knows.
const work: Promise<unknown> = import('./worker.js').then((worker) => worker.default);

export = work;
