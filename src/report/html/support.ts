import type { SupportCell } from '../../model/report.js';

/** Each status has a shape and a word of its own, so that the matrix reads without colour. */
export const STATUSES: Record<SupportCell['status'], { symbol: string; short: string; label: string }> = {
  supported: { symbol: '✓', short: 'Yes', label: 'Supported' },
  partial: { symbol: '◐', short: 'Partial', label: 'Partial support' },
  prefixed: { symbol: '≈', short: 'Prefix', label: 'Prefixed or renamed' },
  flagged: { symbol: '⚑', short: 'Flag', label: 'Behind a flag' },
  removed: { symbol: '⊘', short: 'Gone', label: 'Removed' },
  unsupported: { symbol: '✕', short: 'No', label: 'Not supported' },
  unknown: { symbol: '?', short: '', label: 'No data' },
};

export const UNKNOWN: SupportCell = { status: 'unknown', since: null, notes: [] };
