import { checkVersion, findStored, type Key, rowForMissingKey, suppliedBy, type Under } from './find.ts';
import { link, unlinkOthers } from './links.ts';
import { isComplete, pick } from './match.ts';
import { at, inside, mention, type Place, type Reading, type Row } from './reading.ts';
import { columnOf, type Table, type Values } from './schema.ts';

export function save(reading: Reading, table: Table, data, under: Under | undefined, place: Place): Row {
  const row = mention(identify(reading, table, data, under, place), place);
  checkVersion(reading, row, data, place);
  if (under) link(reading, under, row, place);
  row.updated = true;
  const columns = table.columns.map(({ name }) => name).filter((name) => name in data && name !== table.version);
  const fromParent = under?.relation.kind === 'children' ? under.relation.foreignKey.columns : [];
  const naming = [...table.keys.flat(), ...fromParent];
  const isKeyAlone = row.soughtAs.length > 0 && columns.every((name) => naming.includes(name));
  row.ifIncomplete.add(isKeyAlone ? 'NOT_FOUND' : 'INVALID_INPUT');

  for (const { name: column, generated } of table.columns) {
    if (!(column in data) || column === table.version || fromParent.includes(column) || generated) continue;
    row.given.push({ column, value: data[column] });
  }

  for (const relation of table.relations) {
    const input = data[relation.name];
    if (input === undefined) continue;
    const here = at(inside(place, row), relation.name);
    if (input === null && relation.many) {
      reading.fail('INVALID_INPUT', here);
      continue;
    }
    unlinkOthers(reading, { row, relation }, relation.kind === 'parent' && !input ? 'disconnect' : 'replace', here);
    if (relation.many)
      input.forEach((item, i) => void save(reading, relation.target, item, { row, relation }, at(here, i)));
    else if (input) save(reading, relation.target, input, { row, relation }, here);
  }
  return row;
}

function identify(reading: Reading, table: Table, data, under: Under | undefined, place: Place): Row {
  const [primaryKey, ...otherKeys] = table.keys;
  const isGenerated = primaryKey.some((column) => columnOf(table, column).generated);
  if (isGenerated && primaryKey.some((column) => data[column] === null)) return plainNewRow(reading, table, place);

  const { before, after } = knownValues(reading, table, data, under, place);
  const stored = (key: string[]) => findStored(reading.storedRows(table), pick(before, key));
  if (isComplete(before, primaryKey)) {
    if (isGenerated) return stored(primaryKey) ?? reading.missingRow(table, place);
    return stored(primaryKey) ?? rowForMissingKey(reading, table, pick(after, primaryKey), place);
  }

  const keys = otherKeys.filter((key) => isComplete(before, key));
  const match = keys.map(stored).find((row) => row && !row.namedByPrimaryKey);
  if (match) return match;
  return keys[0] ? rowForMissingKey(reading, table, pick(after, keys[0]), place) : plainNewRow(reading, table, place);
}

function plainNewRow(reading: Reading, table: Table, place: Place): Row {
  const row = reading.newRow(table, place.path.join('.'));
  row.created = 'plain';
  return row;
}

/** A row's own columns, then what its relations give, then what the row above it supplies. */
function knownValues(reading: Reading, table: Table, data, under: Under | undefined, place: Place): Key {
  const sources: Key[] = [];
  if (under?.relation.kind === 'children') sources.push(suppliedBy(reading, under.relation.foreignKey, under.row));
  for (const foreignKey of table.foreignKeys) {
    const { name, target } = foreignKey.toParent;
    if (!data[name]) continue;
    sources.push(suppliedBy(reading, foreignKey, identify(reading, target, data[name], undefined, at(place, name))));
  }
  const listedUnder = under?.relation.kind === 'children' ? sources[0].after : {};
  const own: Values = pick(
    data,
    table.keys.flat().filter((column) => !(column in listedUnder && data[column] === null)),
  );
  return {
    before: Object.assign({}, ...sources.map((source) => source.before), own),
    after: Object.assign({}, own, ...sources.map((source) => source.after), listedUnder),
  };
}
