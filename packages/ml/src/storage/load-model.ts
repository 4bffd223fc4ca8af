import { stat } from 'node:fs/promises';
import { MillraceError, type Session } from '@millrace/core';
import { checkOptionNames } from '@millrace/core/extend';
import { ALSModel } from '../als/als-model.js';
import { BaselineModel } from '../baseline/baseline-model.js';
import type { ModelData } from '../model/model-data.js';
import type { ModelClass, RecommenderModel } from '../model/recommender-model.js';
import { ItemKNNModel } from '../neighbours/item-knn-model.js';
import { readModelFile, type SavedModel } from './model-file.js';
import { checkPath } from './replace-file.js';
import { readSparkModel } from './spark-model.js';

/** By the name of their kind. */
const MODEL_CLASSES = new Map<string, ModelClass>([
  ['als', ALSModel],
  ['baseline', BaselineModel],
  ['item-knn', ItemKNNModel],
]);

export interface LoadOptions {
  /** Needed only for the methods that make a frame from nothing, such as `recommendForAllUsers`. */
  readonly session?: Session;
}

/** Opens a file written by `model.save`, or a folder saved by Spark's `ALSModel`. It starts no worker. */
export async function loadModel(path: string, options: LoadOptions = {}): Promise<RecommenderModel> {
  checkPath(path);
  checkOptionNames('loadModel', options, ['session']);
  const revive = ({ kind, data, parts }: SavedModel): RecommenderModel => {
    const Model = MODEL_CLASSES.get(kind);
    if (Model !== undefined) return new Model(data as ModelData<never>, options.session, parts.map(revive));
    const message = `The model ${path} is of the kind '${kind}', which this Millrace does not have.`;
    throw new MillraceError('MODEL_TOO_NEW', `${message} Upgrade Millrace.`);
  };
  return revive(await readSaved(path));
}

async function readSaved(path: string): Promise<SavedModel> {
  try {
    return await ((await stat(path)).isDirectory() ? readSparkModel(path) : readModelFile(path));
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined) throw error;
    if (code === 'ENOENT') throw new MillraceError('PATH_NOT_FOUND', `There is no model at ${path}. Check the path.`);
    throw new MillraceError('FAILED_READ_FILE', `Could not read the model ${path} (${message}).`, { cause: error });
  }
}
