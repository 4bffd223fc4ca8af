import { count, mode } from '@millrace/core';
import { PipelineModel, RegexTokenizer, Stemmer, StopWordsRemover } from '@millrace/ml';
import type { Frame } from '../job.js';

/** Adds `words`, the column's words in lower case without stop words or special characters, and their `stems`. */
export function withWords(frame: Frame, column: string): Frame {
  const cleaning = new PipelineModel([
    new RegexTokenizer({ inputCol: column, outputCol: 'tokens', pattern: '[^\\p{L}]+', minTokenLength: 2 }),
    new StopWordsRemover({ inputCol: 'tokens', outputCol: 'words' }),
    new Stemmer({ inputCol: 'words', outputCol: 'stems' }),
  ]);
  return cleaning.transform(frame).drop('tokens') as Frame;
}

/** How often each stem occurs in a frame from `withWords`. `word` is its commonest spelling. */
export function countWords(frame: Frame) {
  const occurrences = frame.selectExpr('inline(arrays_zip(words, stems))');
  return occurrences.groupBy('stems').agg(mode('words').as('word'), count().as('uses'));
}
