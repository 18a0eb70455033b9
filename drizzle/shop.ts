import { type ApiOptions, createApi } from 'writeset';
import { type Caller, identify } from './identity.ts';
import * as tables from './schema.ts';
import { secret } from './secret.ts';

type ShopOptions = ApiOptions<typeof tables, Caller>;

const staff = ({ isStaff }: Caller) => isStaff === true;

/** Staff reach every row, a customer those that the filter picks, and an anonymous caller none. */
function staffOr<const Filter>(own: (customerId: number) => Filter) {
  return (caller: Caller) => staff(caller) || (caller.customerId !== undefined && own(caller.customerId));
}

const me = (id: number) => ({ id: { eq: id } });
const myOrder = (id: number) => ({ customerId: { eq: id } });
// A rule for `update` holds before and after, so a customer can neither change a shipped order nor ship one.
const myOpenOrder = (id: number) => ({ ...myOrder(id), status: { ne: 'shipped' as const } });

const writes = <Rule>(rule: Rule) => ({ create: rule, update: rule, delete: rule });
const catalogue = { read: true, ...writes(staff) };
const myAddress = staffOr((id) => ({ customer: me(id) }));

const access: ShopOptions['access'] = {
  products: catalogue,
  categories: catalogue,
  tags: catalogue,
  productTags: catalogue,
  customers: { read: staffOr(me), update: staffOr(me), create: staff, delete: staff },
  addresses: { read: myAddress, ...writes(myAddress) },
  orders: { read: staffOr(myOrder), ...writes(staffOr(myOpenOrder)) },
  orderLines: {
    read: staffOr((id) => ({ order: myOrder(id) })),
    ...writes(staffOr((id) => ({ order: myOpenOrder(id) }))),
  },
  lineOptions: {
    read: staffOr((id) => ({ orderLine: { order: myOrder(id) } })),
    ...writes(staffOr((id) => ({ orderLine: { order: myOpenOrder(id) } }))),
  },
};

const entities: ShopOptions['entities'] = {
  customers: { relations: { address: { orphans: 'delete' } } },
  orders: {
    version: 'version',
    readOnly: ['createdAt'],
    relations: { orderLines: { orphans: 'delete', orderBy: [{ position: 'ASC' }] } },
  },
  orderLines: { relations: { lineOptions: { orphans: 'delete' } } },
};

/** The example's API, the same on every host. The second argument of its `fetch` holds JWT_SECRET. */
export function createShop(options: Pick<ShopOptions, 'db' | 'log'>) {
  return createApi<typeof tables, Caller>({
    ...options,
    tables,
    access,
    entities,
    context: ({ request, env }) => identify(request, secret(env, 'JWT_SECRET')),
    idempotency: { table: tables.idempotencyKeys },
  });
}
