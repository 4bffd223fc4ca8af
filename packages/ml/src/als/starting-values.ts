import { exported, type Job } from '@millrace/core/extend';
import { type Ids, idAt } from '../ratings/ids.js';
import { type Problem, widthOf } from './problem.js';
import { SparkRandom, scramble } from './spark-random.js';

interface Draw {
  readonly ids: Ids;
  readonly blocks: number;
  readonly seed: bigint;
  readonly rank: number;
  readonly tasks: number;
  readonly factors: Float32Array;
}

/** The seeds of the two sides, as Spark derives them. */
export function seedsOf(seed: number | bigint): { users: bigint; items: bigint } {
  const random = new SparkRandom(BigInt(seed));
  return { users: random.nextLong(), items: random.nextLong() };
}

/** Spark's random unit vectors: each block, of the ids that are equal modulo `blocks`, has its own generator. */
export async function drawFactors(
  job: Job,
  problem: Problem,
  ids: Ids,
  blocks: number,
  seed: bigint,
): Promise<Float32Array> {
  const factors = job.shared.allocate(Float32Array, ids.vector.length * widthOf(problem));
  const tasks = Math.min(blocks, job.workers);
  await job.runStage({
    name: 'draw starting values',
    task: exported(import.meta.url, drawBlocks),
    common: { ids, blocks, seed, rank: problem.rank, tasks, factors },
    inputs: Array.from({ length: tasks }, (_, task) => task),
    rows: factors.length,
  });
  return factors;
}

export function drawBlocks(task: number, { ids, blocks, seed, rank, tasks, factors }: Draw): void {
  const count = ids.vector.length;
  const width = factors.length / count;
  // Spark takes only ids that fit in 32 bits. Any others go by their index.
  const isSparkId = (index: number): boolean => {
    const id = idAt(ids, index);
    return typeof id === 'number' && id === (id | 0);
  };
  const goesById = isSparkId(0) && isSparkId(count - 1);
  const generators = new Map<number, SparkRandom>();
  for (let index = 0; index < count; index++) {
    const key = goesById ? (idAt(ids, index) as number) : index;
    const block = ((key % blocks) + blocks) % blocks;
    if (block % tasks !== task) continue;
    const random = generators.get(block) ?? new SparkRandom(scramble(seed ^ BigInt(block)));
    generators.set(block, random);
    random.fillGaussians(factors, index * width, index * width + rank);
    normalise(factors, index * width, index * width + rank);
  }
}

function normalise(factors: Float32Array, start: number, end: number): void {
  let squares = 0;
  for (let at = start; at < end; at++) squares += factors[at] * factors[at];
  const scale = Math.fround(1 / Math.fround(Math.sqrt(squares)));
  for (let at = start; at < end; at++) factors[at] *= scale;
}
