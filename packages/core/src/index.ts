export { MillraceError } from './errors/millrace-error.js';
