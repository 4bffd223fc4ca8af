// Prints the counts in one of vitest's JSON reports. A file that fails outside its tests counts as one failure.
import { readFileSync } from 'node:fs';

const report = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const failed = ({ status }) => status === 'failed';
const brokenFiles = report.testResults.filter((file) => failed(file) && !file.assertionResults.some(failed)).length;
const skipped = report.numPendingTests + report.numTodoTests;
console.log(`${report.numPassedTests} passed, ${report.numFailedTests + brokenFiles} failed, ${skipped} skipped`);
