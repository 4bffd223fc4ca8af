export { type ReadPostgresOptions, readPostgres } from './read/read-postgres.js';
export { type WritePostgresOptions, writePostgres } from './write/write-postgres.js';
