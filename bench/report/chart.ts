import type { Race, Timing } from '../harness/results.ts';
import { fastest, figure } from './format.ts';

const COLOURS: Record<Timing['role'], string> = {
  subject: '#0b62d6',
  variant: '#8fbcf5',
  peer: '#e08a1e',
  floor: '#8c959f',
};

const MARGIN = 16;
const LABELS = 160;
const BARS = 250;
const PANEL = LABELS + BARS + 70;
const ROW = 17;
const HEADING = 44;
/** A bar that is more than this many times the next longest is cut, or it would flatten the rest. */
const OUTLIER = 2.5;

/** A panel for each workload that has peers, with no delay on the left and with delay on the right. */
export function chart(races: readonly Race[]): string {
  const shown = races.filter((race) => race.clients === 1 && fastest(race, 'peer'));
  const panels: string[] = [];
  let top = MARGIN + 14;
  for (const group of Map.groupBy(shown, (race) => race.workload).values()) {
    for (const race of group) panels.push(panel(race, MARGIN + (race.delayMs ? PANEL : 0), top));
    top += HEADING + ROW * group[0]!.timings.length;
  }
  const size = `width="${2 * (MARGIN + PANEL)}" height="${top + MARGIN}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="system-ui, sans-serif" font-size="12" fill="#1f2328">`,
    `<rect ${size} fill="#fff"/>`,
    `<text x="${MARGIN}" y="${MARGIN + 8}" fill="#59636e">Median milliseconds for a request from one client. Shorter is better. Each panel has its own scale; a broken bar runs off it.</text>`,
    ...panels,
    '</svg>\n',
  ].join('\n');
}

function panel({ title, delayMs, timings }: Race, left: number, top: number): string {
  const sorted = timings.toSorted((a, b) => a.medianMs - b.medianMs);
  const [next = 0, longest = 0] = sorted.slice(-2).map((timing) => timing.medianMs);
  const scaleMs = longest > next * OUTLIER ? next * 1.25 : longest || next;
  const bars = sorted.map(({ title, role, medianMs }, index) => {
    const y = HEADING - 6 + index * ROW;
    const width = Math.round(Math.min(medianMs / scaleMs, 1) * BARS);
    const weight = role === 'subject' ? ' font-weight="700"' : '';
    const gap = `<path d="M${LABELS + BARS - 20} ${y + 14}l6 -15" stroke="#fff" stroke-width="4"/>`;
    return [
      `<text x="${LABELS - 8}" y="${y + 11}" text-anchor="end"${weight}>${title}</text>`,
      `<rect x="${LABELS}" y="${y}" width="${width}" height="13" rx="2" fill="${COLOURS[role]}"/>`,
      medianMs > scaleMs ? gap : '',
      `<text x="${LABELS + width + 6}" y="${y + 11}"${weight}>${figure(medianMs)}</text>`,
    ].join('');
  });
  const heading = `${title}, ${delayMs ? `${delayMs} ms a trip` : 'no delay'}`;
  return [
    `<g transform="translate(${left} ${top})">`,
    `<text y="28" font-size="13" font-weight="700">${heading}</text>`,
    ...bars,
    '</g>',
  ].join('\n');
}
