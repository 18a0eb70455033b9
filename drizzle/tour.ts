/** The operations that GraphiQL opens on. Each can be run again and again, in any order. */
export const TOUR: { as: 'customer' | 'staff' | 'anonymous'; query: string; variables?: object }[] = [
  {
    as: 'customer',
    query: `# You are Alice: her token is under "Headers".
# Press the run button. The order, its lines and
# their options are written in one transaction.
mutation PlaceOrder {
  createOrder(data: {
    note: "From GraphiQL"
    customer: {
      connect: { email: "alice@example.com" }
    }
    orderLines: { create: [
      {
        lineNo: 1, position: 1, qty: 2
        product: { connect: { sku: "ESPRESSO" } }
        lineOptions: {
          create: [{ name: "grind", value: "fine" }]
        }
      }
      {
        lineNo: 2, position: 2, qty: 1
        product: { connect: { sku: "MUG" } }
      }
    ] }
  }) {
    id
    version
    orderLines {
      qty
      product { name price }
      lineOptions { name value }
    }
  }
}
`,
  },
  {
    as: 'customer',
    query: `# Send an order as it should be: see "Variables".
# Only the difference is written. @dryRun shows the
# plan and keeps nothing; take it away to save.
# Order 3 is Bob's, so Alice cannot find it.
mutation SaveOrder($order: OrderSaveInput!) @dryRun {
  saveOrder(data: $order) {
    version
    orderLines { lineNo qty product { sku } }
  }
}
`,
    variables: {
      order: {
        id: 2,
        orderLines: [
          { lineNo: 2, position: 1, qty: 1, product: { sku: 'KETTLE' } },
          { lineNo: 1, position: 2, qty: 5, product: { sku: 'FILTER' } },
          { lineNo: 4, position: 3, qty: 1, product: { sku: 'PAPERS' } },
        ],
      },
    },
  },
  {
    as: 'staff',
    query: `# This tab has a staff token.
# With Alice's, the write is FORBIDDEN.
mutation StockProduct {
  saveProduct(
    data: {
      sku: "MATCHA"
      name: "Matcha, 30 g"
      price: "18.00"
      category: {
        name: "Green tea"
        parent: { name: "Tea" }
      }
      tags: [{ name: "organic" }, { name: "new" }]
    }
  ) {
    id
    category { name parent { name } }
    tags { name }
  }
}
`,
  },
  {
    as: 'anonymous',
    query: `# No token: the catalogue is public,
# and there are no orders to see.
query Catalogue {
  categories(where: { parentId: { isNull: true } }) {
    name
    children {
      name
      products { name price tags { name } }
    }
  }
  orders { id }
}
`,
  },
];
