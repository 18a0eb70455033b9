import type { Query } from '../../node/database.ts';
import type { LiveTable } from './types.ts';

export const isUserSchema = (name: string) => `${name} !~ '^pg_' and ${name} <> 'information_schema'`;

const columnNames = (table: string, numbers: string) => `array(
  select a.attname from unnest(${numbers}) with ordinality as k(number, position)
  left join pg_attribute a on a.attrelid = ${table} and a.attnum = k.number
  order by k.position)`;

const action = (code: string) => `case ${code}
  when 'r' then 'restrict' when 'c' then 'cascade' when 'n' then 'set null' when 'd' then 'set default'
  else 'no action' end`;

const COLUMNS = `
  select json_build_object(
    'name', a.attname,
    'sql', quote_ident(a.attname),
    'type', format_type(t.oid, t.modifier),
    'bareType', format_type(t.oid, -1),
    'declaredType', format_type(a.atttypid, -1),
    'dimensions', case when t.typcategory = 'A' then greatest(a.attndims, 1) else 0 end,
    'notNull', a.attnotnull or t.required,
    'expression', coalesce(pg_get_expr(d.adbin, d.adrelid), t.fallback),
    'generated', a.attgenerated <> '',
    'identity', case a.attidentity when 'a' then 'always' when 'd' then 'byDefault' end,
    'sequence', (
      select s.oid::regclass::text from pg_depend p join pg_class s on s.oid = p.objid and s.relkind = 'S'
      where p.classid = 'pg_class'::regclass and p.refobjid = c.oid and p.refobjsubid = a.attnum limit 1),
    'enum', (
      select json_build_object('schema', en.nspname, 'name', e.typname, 'labels', array(
        select enumlabel from pg_enum where enumtypid = e.oid order by enumsortorder))
      from pg_type e join pg_namespace en on en.oid = e.typnamespace
      where e.oid in (t.oid, t.typelem) and e.typtype = 'e'))
  from pg_attribute a
  left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  cross join lateral (
    with recursive beneath(id, modifier, required, fallback) as (
      select a.atttypid, a.atttypmod, false, null::text collate "C"
      union all
      select y.typbasetype, y.typtypmod, b.required or y.typnotnull, coalesce(b.fallback, y.typdefault)
      from beneath b join pg_type y on y.oid = b.id and y.typtype = 'd')
    select y.oid, y.typcategory, y.typelem, b.* from beneath b join pg_type y on y.oid = b.id and y.typtype <> 'd') t
  where a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
  order by a.attnum`;

// indnullsnotdistinct came with PostgreSQL 15, and reading it through JSON works before that too.
const INDEXES = `
  select json_build_object(
    'name', x.relname,
    'primary', i.indisprimary,
    'unique', i.indisunique,
    'nullsNotDistinct', coalesce((to_jsonb(i) ->> 'indnullsnotdistinct')::boolean, false),
    'columns', ${columnNames('c.oid', '(i.indkey::int2[])[:i.indnkeyatts - 1]')},
    'predicate', pg_get_expr(i.indpred, i.indrelid),
    'mentions', array(
      select distinct a.attname from pg_depend p join pg_attribute a on a.attrelid = c.oid and a.attnum = p.refobjsubid
      where p.classid = 'pg_class'::regclass and p.objid = i.indexrelid and p.refobjid = c.oid))
  from pg_index i join pg_class x on x.oid = i.indexrelid
  where i.indrelid = c.oid and i.indisvalid
  order by x.relname`;

const FOREIGN_KEYS = `
  select json_build_object(
    'name', f.conname,
    'columns', ${columnNames('f.conrelid', 'f.conkey')},
    'target', format('%I.%I', pn.nspname, p.relname),
    'targetColumns', ${columnNames('f.confrelid', 'f.confkey')},
    'onDelete', ${action('f.confdeltype')},
    'onUpdate', ${action('f.confupdtype')})
  from pg_constraint f join pg_class p on p.oid = f.confrelid join pg_namespace pn on pn.oid = p.relnamespace
  where f.conrelid = c.oid and f.contype = 'f' and f.conparentid = 0
  order by f.conname`;

const TABLES = `
  select
    n.nspname as schema,
    c.relname as name,
    format('%I.%I', n.nspname, c.relname) as sql,
    c.relkind in ('v', 'm') as "isView",
    pg_table_is_visible(c.oid) as visible,
    has_schema_privilege(n.oid, 'usage') and has_table_privilege(c.oid, 'select') as readable,
    c.relispartition or exists (
      select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e') as auxiliary,
    to_json(array(${COLUMNS})) as columns,
    to_json(array(${INDEXES})) as indexes,
    to_json(array(${FOREIGN_KEYS})) as "foreignKeys"
  from pg_class c join pg_namespace n on n.oid = c.relnamespace
  where c.relkind in ('r', 'p', 'f', 'v', 'm') and ${isUserSchema('n.nspname')}
  order by n.nspname <> 'public', n.nspname, c.relname`;

/** Every table and view of the database, from one statement that only reads. */
export function readCatalog(query: Query): Promise<LiveTable[]> {
  return query<LiveTable>(TABLES);
}
