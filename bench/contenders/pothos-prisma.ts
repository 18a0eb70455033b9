import SchemaBuilder from '@pothos/core';
import PrismaPlugin from '@pothos/plugin-prisma';
import type PrismaTypes from '../generated/pothos.ts';
import { getDatamodel } from '../generated/pothos.ts';
import { behindYoga, type Serve } from './common.ts';
import { connectPrisma } from './prisma-client.ts';

/** The plugin turns a selection into one Prisma query, which `relationJoins` sends as one statement. */
const serve: Serve = (url) => {
  const prisma = connectPrisma(url);
  const builder = new SchemaBuilder<{ PrismaTypes: PrismaTypes }>({
    plugins: [PrismaPlugin],
    prisma: { client: prisma, dmmf: getDatamodel() },
  });

  // With a `select`, only the columns that a query names are read.
  const select = { id: true } as const;
  builder.prismaObject('Customer', {
    select,
    fields: (t) => ({ id: t.exposeInt('id'), name: t.exposeString('name'), orders: t.relation('orders') }),
  });
  builder.prismaObject('Order', {
    select,
    fields: (t) => ({
      id: t.exposeInt('id'),
      customerId: t.exposeInt('customerId'),
      note: t.exposeString('note'),
      orderLines: t.relation('orderLines'),
    }),
  });
  builder.prismaObject('OrderLine', {
    select,
    fields: (t) => ({
      id: t.exposeInt('id'),
      productId: t.exposeInt('productId'),
      qty: t.exposeInt('qty'),
      product: t.relation('product'),
    }),
  });
  builder.prismaObject('Product', {
    select,
    fields: (t) => ({
      id: t.exposeInt('id'),
      name: t.exposeString('name'),
      cents: t.exposeInt('cents'),
      productTags: t.relation('productTags'),
    }),
  });
  builder.prismaObject('ProductTag', { select: { tagId: true }, fields: (t) => ({ tag: t.relation('tag') }) });
  builder.prismaObject('Tag', { select, fields: (t) => ({ id: t.exposeInt('id'), name: t.exposeString('name') }) });

  const orderBy = { id: 'asc' } as const;
  builder.queryType({
    fields: (t) => ({
      order: t.prismaField({
        type: 'Order',
        args: { id: t.arg.int({ required: true }) },
        resolve: (query, _, { id }) => prisma.order.findUnique({ ...query, where: { id } }),
      }),
      orders: t.prismaField({
        type: ['Order'],
        args: { limit: t.arg.int({ required: true }) },
        resolve: (query, _, { limit }) => prisma.order.findMany({ ...query, orderBy, take: limit }),
      }),
      customers: t.prismaField({
        type: ['Customer'],
        args: { limit: t.arg.int({ required: true }) },
        resolve: (query, _, { limit }) => prisma.customer.findMany({ ...query, orderBy, take: limit }),
      }),
    }),
  });
  return behindYoga(builder.toSchema());
};

export default serve;
