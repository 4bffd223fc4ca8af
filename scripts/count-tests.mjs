// Prints the counts in vitest's JSON reports. A file that fails outside its tests counts as one failure, and so does a
// run that ended before it wrote its report.
import { readFileSync } from 'node:fs';

const isFailed = ({ status }) => status === 'failed';
let [passed, failed, skipped] = [0, 0, 0];
for (const path of process.argv.slice(2)) {
  const text = readFileSync(path, 'utf8');
  if (text === '') {
    failed++;
    continue;
  }
  const report = JSON.parse(text);
  const brokenFiles = report.testResults.filter((file) => isFailed(file) && !file.assertionResults.some(isFailed));
  passed += report.numPassedTests;
  failed += report.numFailedTests + brokenFiles.length;
  skipped += report.numPendingTests + report.numTodoTests;
}
console.log(`${passed} passed, ${failed} failed, ${skipped} skipped`);
