import { decode } from '../values/index.ts';
import { writeCursor } from './cursor.ts';
import type { Layout, Place, Root } from './layout.ts';
import { measured } from './measures.ts';
import { type Level, newRow, type Row } from './row.ts';
import type { AggregateRead, ConnectionRead, Read, RowsRead, Selection } from './types.ts';

type Cells = readonly unknown[];

/** One step's answer. `parentOf` counts from 0. */
interface Table {
  readonly length: number;
  readonly columns: readonly Cells[];
  parentOf(row: number): number;
}

interface Page {
  readonly rows: Row[];
  /** The rows' positions in the answer. */
  readonly positions: number[];
  more: boolean;
}

export interface Answer {
  /** The rows of the response so far. */
  readonly used: number;
  /** For a source, its rows with their ordinals; else what the field resolves to. */
  resultOf(root: Root): unknown;
}

/** Turns a read statement's JSON back into rows that know their relations. */
export function decodeAnswer(layout: Layout, json: string): Answer {
  const answers = JSON.parse(`[${json}]`) as Cells[];

  function tableOf(read: Root): Table {
    const { answer, byParent } = layout.get(read) as Place;
    const cells = answers.slice(answer.start, answer.end);
    const first = (cells[0] ?? []) as number[];
    return {
      length: first.length,
      columns: byParent ? cells.slice(1) : cells,
      parentOf: byParent ? (row) => (first[row] as number) - 1 : () => 0,
    };
  }

  /** The rows at `positions`, in that order, which is the one in which their keys were handed on. */
  function rowsOf(selection: Selection, table: Table, positions?: readonly number[]): Row[] {
    const level: Level = new Map();
    const length = positions?.length ?? table.length;
    const rows: Row[] = [];
    for (let index = 0; index < length; index++) rows.push(newRow(level, index));
    selection.columns.forEach((column, at) => {
      const cells = table.columns[at] as Cells;
      for (let index = 0; index < length; index++) {
        const cell = cells[positions ? (positions[index] as number) : index];
        (rows[index] as Row)[column.key] = cell === null ? null : decode(column, cell);
      }
    });
    if (length > 0) for (const [node, read] of selection.reads) level.set(node, valuesOf(read, length));
    return rows;
  }

  /** One value for each parent. */
  function valuesOf(read: Read, parents: number): unknown[] {
    const part = read.kind === 'connection' ? (read.rows ?? read.total) : read;
    const place = part && layout.get(part)?.groups;
    const groups = place === undefined ? undefined : (answers[place] as number[][]);
    const count = groups?.length ?? parents;
    const values =
      read.kind === 'rows' ? lists(read, count) : read.kind === 'aggregate' ? totals(read, count) : pages(read, count);
    if (!groups) return values;
    const spread = new Array<unknown>(parents);
    groups.forEach((group, index) => {
      for (const parent of group) spread[parent - 1] = values[index];
    });
    return spread;
  }

  function lists(read: RowsRead, parents: number): unknown[] {
    const table = tableOf(read);
    const rows = rowsOf(read.selection, table);
    const values = times<Row[] | Row | null>(parents, () => (read.many ? [] : null));
    rows.forEach((row, index) => {
      if (read.many) (values[table.parentOf(index)] as Row[]).push(row);
      else values[table.parentOf(index)] ??= row;
    });
    return values;
  }

  function totals(read: AggregateRead, parents: number): { count: unknown }[] {
    const table = tableOf(read);
    const positions = new Map(times(table.length, (row) => [table.parentOf(row), row]));
    return times(parents, (parent) => {
      const cellAt = (column: number) => table.columns[column]?.[positions.get(parent) ?? -1] ?? null;
      const value = { count: cellAt(0) ?? 0, sum: {}, avg: {}, min: {}, max: {} };
      read.measures.forEach(({ function: name, column }, index) => {
        const cell = cellAt(index + 1);
        const total = cell === null ? null : decode(measured(name, column) ?? column, cell);
        Object.assign(value[name], { [column.field]: total });
      });
      return value;
    });
  }

  function split(read: RowsRead, parents: number): Page[] {
    const table = tableOf(read);
    const result = times<Page>(parents, () => ({ rows: [], positions: [], more: false }));
    const kept: number[] = [];
    for (let position = 0; position < table.length; position++) {
      const page = result[table.parentOf(position)] as Page;
      if (page.positions.length === read.page?.size) {
        page.more = true;
      } else {
        page.positions.push(position);
        kept.push(position);
      }
    }
    rowsOf(read.selection, table, kept).forEach((row, index) => {
      result[table.parentOf(kept[index] as number)]?.rows.push(row);
    });
    return result;
  }

  function pages(read: ConnectionRead, parents: number): unknown[] {
    const counts = read.total && totals(read.total, parents);
    const format = read.rows?.page;
    if (!read.rows || !format) return times(parents, (parent) => ({ totalCount: counts?.[parent]?.count }));
    const behind = read.behind && split(read.behind, parents);
    const cursorColumns = tableOf(read.rows).columns.slice(read.rows.selection.columns.length);
    const cursorAt = (position: number | undefined) =>
      position === undefined
        ? null
        : writeCursor(
            format.cursors,
            cursorColumns.map((cells) => cells[position]),
          );
    return split(read.rows, parents).map(({ rows, positions, more }, parent) => {
      if (format.backward) for (const list of [rows, positions]) list.reverse();
      const hasBehind = behind?.[parent]?.more ?? false;
      return {
        nodes: rows,
        edges: read.hasEdges ? rows.map((node, index) => ({ node, cursor: cursorAt(positions[index]) })) : undefined,
        pageInfo: {
          hasNextPage: format.backward ? hasBehind : more,
          hasPreviousPage: format.backward ? more : hasBehind,
          startCursor: cursorAt(positions[0]),
          endCursor: cursorAt(positions.at(-1)),
        },
        totalCount: counts?.[parent]?.count,
      };
    });
  }

  return {
    used: Number(answers.at(-1)),
    resultOf(root) {
      if (root.kind !== 'source') return valuesOf(root, 1)[0];
      const table = tableOf(root);
      return rowsOf(root.selection, table).map((row, index) => ({ ord: table.parentOf(index) + 1, row }));
    },
  };
}

function times<T>(length: number, make: (index: number) => T): T[] {
  const items: T[] = [];
  for (let index = 0; index < length; index++) items.push(make(index));
  return items;
}
