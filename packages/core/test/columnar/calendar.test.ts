import { expect, test } from 'vitest';
import { civilFromDays, daysFromCivil, formatTimestamp, microsFromDays } from '../../dist/columnar/calendar.js';

test('days and civil dates agree with Date, both ways, over more than a 400-year cycle', () => {
  const wrong = [];
  for (let days = -900_000; days < 3_000_000; days += Math.abs(days) < 80_000 ? 1 : 37) {
    const date = new Date(days * 86_400_000);
    const { year, month, day } = civilFromDays(days);
    const isRight = year === date.getUTCFullYear() && month === date.getUTCMonth() + 1 && day === date.getUTCDate();
    if (!isRight || daysFromCivil(year, month, day) !== days) wrong.push(days);
  }
  expect(wrong).toEqual([]);
});

test('timestamps keep their microseconds before 1970 and beyond 2^53', () => {
  expect(formatTimestamp(-500_000)).toBe('1969-12-31 23:59:59.5');
  const lastMicrosecond = microsFromDays(daysFromCivil(9999, 12, 31), 86_399_999_999);
  expect(lastMicrosecond).toBe(253_402_300_799_999_999n);
  expect(formatTimestamp(lastMicrosecond)).toBe('9999-12-31 23:59:59.999999');
});
