import { col, createSession, type DataFrame, MillraceError, type Session, sum } from '@millrace/core';
import { serve, type Trial } from '../harness/serve.js';
import { MILLRACE_VERSION } from './millrace-version.js';

const ROWS = 100_000;
const SUM_OF_IDS = (ROWS * (ROWS - 1)) / 2;

interface Shape {
  /** A frame with a column `value`. */
  build(session: Session, size: number): DataFrame;
  /** The sum of that column. */
  expected(size: number): number;
}

const multiplesOfSeven = (size: number) => Array.from({ length: size }, (_, index) => 7 * index);
const sumOfMultiples = (size: number) => (7 * size * (size - 1)) / 2;

const SHAPES = {
  newColumns: {
    build(session, size) {
      let frame: DataFrame = session.range(ROWS).withColumnRenamed('id', 'c0');
      for (let step = 1; step <= size; step++) frame = frame.withColumn(`c${step}`, col(`c${step - 1}`).plus(1));
      return frame.withColumnRenamed(`c${size}`, 'value');
    },
    expected: (size) => SUM_OF_IDS + ROWS * size,
  },
  sameColumn: {
    build(session, size) {
      let frame: DataFrame = session.range(ROWS).withColumnRenamed('id', 'value');
      for (let step = 1; step <= size; step++) frame = frame.withColumn('value', col('value').plus(1));
      return frame;
    },
    expected: (size) => SUM_OF_IDS + ROWS * size,
  },
  isIn: {
    build: (session, size) =>
      session
        .range(ROWS)
        .filter(col('id').isIn(multiplesOfSeven(size)))
        .withColumnRenamed('id', 'value'),
    expected: sumOfMultiples,
  },
  sqlIn: {
    build: (session, size) =>
      session.sql(`select id as value from range(${ROWS}) where id in (${multiplesOfSeven(size)})`),
    expected: sumOfMultiples,
  },
} satisfies Record<string, Shape>;

export interface PlanInput {
  readonly shape: keyof typeof SHAPES;
  readonly size: number;
  readonly workers: number;
}

/** Building the plan is timed with running it. With no peer to agree with, the answer is held against arithmetic. */
async function open({ shape, size, workers }: PlanInput): Promise<Trial<unknown>> {
  const session = createSession({ workers, progress: false });
  const { build, expected }: Shape = SHAPES[shape];
  return {
    version: MILLRACE_VERSION,
    run: async () => (await build(session, size).agg(sum('value').as('total')).first())?.total,
    async answer(total) {
      if (total === expected(size)) return {};
      throw new MillraceError('WRONG_ANSWER', `The total is ${total}, and should be ${expected(size)}.`);
    },
  };
}

await serve(open);
