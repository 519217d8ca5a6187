const format = (options: Intl.NumberFormatOptions): ((value: number) => string) =>
  new Intl.NumberFormat('en', options).format;

export const formatCount = format({ maximumFractionDigits: 0 });
export const formatShare = format({ style: 'percent', minimumFractionDigits: 1, maximumFractionDigits: 1 });
/** Rounded up, so that it never claims more than is proven. */
export const formatGap = format({
  style: 'percent',
  maximumSignificantDigits: 2,
  roundingMode: 'ceil',
} as Intl.NumberFormatOptions);

export const formatChange = format({ style: 'percent', maximumFractionDigits: 1, signDisplay: 'exceptZero' });

/** Rounded down by default, so that 100% means everyone. */
export const formatServed = (share: number, roundingMode: 'floor' | 'ceil' = 'floor'): string =>
  format({ style: 'percent', maximumFractionDigits: 1, roundingMode } as Intl.NumberFormatOptions)(
    // Or the noise in 1 - 0.8 would make it 19.9%.
    Number(share.toPrecision(14)),
  );

export function formatAmount(value: number, digits = 6, compactFrom = 1e7): string {
  if (value >= 1e15 || (value > 0 && value < 1e-4)) return value.toExponential(digits - 1);
  if (value >= compactFrom) return format({ notation: 'compact', maximumSignificantDigits: digits })(value);
  return value >= 10 ** digits ? formatCount(value) : format({ maximumSignificantDigits: digits })(value);
}

export const formatSeconds = (seconds: number): string =>
  seconds < 0.9995 ? `${Math.round(1000 * seconds)} ms` : `${seconds.toFixed(seconds < 10 ? 2 : 1)} s`;
