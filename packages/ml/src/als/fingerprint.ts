import { createHash } from 'node:crypto';
import { bytesOf, exported, type Job, type NumberArray } from '@millrace/core/extend';
import type { Ratings } from '../ratings/compress-ratings.js';
import { cutEvery } from '../ratings/compressed-rows.js';
import type { Ids } from '../ratings/ids.js';
import type { ALSOptions } from './als-options.js';
import type { Factorisation } from './factorisation.js';

const CHUNK_BYTES = 2 ** 24;
/** Hashing this many takes about as long as one row of a query. */
const BYTES_PER_ROW = 32;

/**
 * A SHA-256 of all that decides the course of a fit that has not yet iterated, but for its validation ratings. The
 * starting values stand for the seed, the blocks and a warm start.
 */
export async function fingerprintOf(
  job: Job,
  ratings: Ratings,
  fit: Factorisation,
  options: ALSOptions,
): Promise<string> {
  const { offsets, columns, values } = ratings.byUser;
  const ids = [ratings.users, ratings.items].flatMap(arraysOf);
  const arrays = [...ids, offsets, columns, values, fit.factors.users, fit.factors.items].map(bytesOf);
  const digests = await job.runStage({
    name: 'identify the fit',
    task: exported(import.meta.url, hashBytes),
    common: null,
    inputs: arrays.flatMap((bytes) =>
      cutEvery(bytes.length, CHUNK_BYTES).map(({ first, end }) => bytes.subarray(first, end)),
    ),
    rows: arrays.reduce((total, { length }) => total + length, 0) / BYTES_PER_ROW,
  });
  const { rank, regParam, implicitPrefs, alpha, nonnegative, biases, biasRegParam } = options;
  const { solver, cgSteps, maxIter, trackLoss, patience, tolerance, validation } = options;
  const equations = [rank, regParam, implicitPrefs, alpha, nonnegative, biases, biasRegParam];
  const course = [solver, cgSteps, maxIter, trackLoss, patience, tolerance, validation !== null];
  return hashBytes(Buffer.from(JSON.stringify([equations, course, arrays.map(({ length }) => length), digests])));
}

export function hashBytes(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

function arraysOf({ vector }: Ids): NumberArray[] {
  if (vector.encoding === 'fixed') return [vector.values];
  return [vector.offsets, vector.bytes.subarray(0, vector.offsets[vector.length])];
}
