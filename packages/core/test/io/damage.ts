import fc from 'fast-check';

/** Seeded copies of `bytes` with a few bytes changed. MILLRACE_FUZZ_RUNS sets how many. */
export function* damagedCopies(bytes: Uint8Array, runs: number) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0x80, 0xff));
  const changes = fc.array(fc.tuple(fc.noBias(fc.nat(bytes.length - 1)), byte), { minLength: 1, maxLength: 3 });
  for (const changed of fc.sample(changes, { seed: 1, numRuns: Number(process.env.MILLRACE_FUZZ_RUNS ?? runs) })) {
    const copy = Uint8Array.from(bytes);
    for (const [at, value] of changed) copy[at] = value;
    yield copy;
  }
}
