export { generateAllFiles, generateSample } from './all-files.js';
export { type CsvWriter, writeCsv } from './csv-writer.js';
export { generateMovieLens } from './movielens.js';
export { Random } from './random.js';
