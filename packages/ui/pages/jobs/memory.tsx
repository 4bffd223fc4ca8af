import type { Overview } from '../../src/jobs/answers.js';
import { counted } from '../shared/format.js';
import { Card } from './card.js';
import { SourceName } from './source-name.js';
import { formatBytes, percent } from './units.js';

const HOLDINGS_SHOWN = 6;

export function Memory({ overview: { memory, residentBytes, cachedFrames } }: { overview: Overview }) {
  const { limit, workingBytes } = memory;
  const holdings = memory.holdings.toSorted((a, b) => b.bytes + b.spilledBytes - a.bytes - a.spilledBytes);
  const stored = holdings.reduce((total, { bytes }) => total + bytes, 0);
  const spilled = holdings.reduce((total, { spilledBytes }) => total + spilledBytes, 0);
  return (
    <div class="memory stack">
      <Card title="Memory" note={`limit ${formatBytes(limit)}`}>
        <div class="meter">
          <div class="even" style={{ width: percent(stored / limit) }} />
          <div class="odd" style={{ width: percent(workingBytes / limit) }} />
        </div>
        <dl class="amounts">
          <dt class="even">Stored data</dt>
          <dd>{formatBytes(stored)}</dd>
          <dt class="odd">Set aside for workers</dt>
          <dd>{formatBytes(workingBytes)}</dd>
          <dt>Spilled to disk</dt>
          <dd>{formatBytes(spilled)}</dd>
          <dt>The whole process</dt>
          <dd>{formatBytes(residentBytes)}</dd>
        </dl>
        {holdings.length > 0 && (
          <dl class="amounts holdings note" aria-label="The largest holders">
            {holdings.slice(0, HOLDINGS_SHOWN).flatMap(({ name, bytes, spilledBytes }) => [
              <dt key={`name ${name}`}>
                <SourceName text={name} />
              </dt>,
              <dd key={`bytes ${name}`}>{formatBytes(bytes + spilledBytes)}</dd>,
            ])}
          </dl>
        )}
      </Card>
      <Card title="Cached frames">
        {cachedFrames.length === 0 && <p class="note">None holds rows.</p>}
        <ul class="frames">
          {cachedFrames.map(({ columns, rows, bytes, partitions, spilledPartitions }, at) => (
            <li key={at}>
              <p class="detail">{columns.join(', ')}</p>
              <p class="note">
                {counted(rows, 'row')} · {formatBytes(bytes)} · {counted(partitions, 'partition')}
                {spilledPartitions > 0 && `, ${spilledPartitions} spilled`}
              </p>
            </li>
          ))}
        </ul>
      </Card>
    </div>
  );
}
