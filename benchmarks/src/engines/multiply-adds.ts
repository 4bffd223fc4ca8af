// The time that an iteration would take if it did nothing but its arithmetic, at the best rate that one core reaches
// in WebAssembly.

import { readFileSync } from 'node:fs';
import { serve } from '../harness/serve.js';
import { median } from '../results/results.js';
import { type AlsInput, gigaflops } from './als-input.js';

/** Node's type definitions leave WebAssembly to the DOM's. */
declare const WebAssembly: { instantiate(bytes: Uint8Array): Promise<{ instance: { exports: unknown } }> };

interface Loop {
  readonly OPERATIONS_PER_ROUND: { readonly value: number };
  multiplyAdd(rounds: number, factor: number): number;
}

const ROUNDS = 1_000_000;
/** V8 optimises a function between calls, and not within one. */
const CALLS = 50;

await serve(async ({ goal: operations = 0, runs }: AlsInput) => {
  const { instance } = await WebAssembly.instantiate(readFileSync(new URL('../multiply-adds.wasm', import.meta.url)));
  const loop = instance.exports as Loop;
  const times: number[] = [];
  return {
    version: 'WebAssembly SIMD',
    async run() {
      const start = performance.now();
      for (let call = 0; call < CALLS; call++) loop.multiplyAdd(ROUNDS, 0.5);
      const share = operations / (CALLS * ROUNDS * loop.OPERATIONS_PER_ROUND.value);
      times.push(((performance.now() - start) / 1000) * share);
    },
    secondsOf: () => times.at(-1),
    answer: async () => ({ note: gigaflops(operations, median(times.slice(-runs))) }),
  };
});
