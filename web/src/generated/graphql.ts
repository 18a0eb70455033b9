import type { TypedDocumentNode as DocumentNode } from '@graphql-typed-document-node/core';
export type Maybe<T> = T | null;
export type InputMaybe<T> = Maybe<T>;
export type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
export type MakeOptional<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]?: Maybe<T[SubKey]> };
export type MakeMaybe<T, K extends keyof T> = Omit<T, K> & { [SubKey in K]: Maybe<T[SubKey]> };
export type MakeEmpty<T extends { [key: string]: unknown }, K extends keyof T> = { [_ in K]?: never };
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
/** All built-in and custom scalars, mapped to their actual values */
export type Scalars = {
  ID: { input: string; output: string; }
  String: { input: string; output: string; }
  Boolean: { input: boolean; output: boolean; }
  Int: { input: number; output: number; }
  Float: { input: number; output: number; }
  BigInt: { input: string; output: string; }
  DateTime: { input: string; output: string; }
  Decimal: { input: string; output: string; }
};

export type Address = {
  __typename?: 'Address';
  city: Scalars['String']['output'];
  country: Scalars['String']['output'];
  customer?: Maybe<Customer>;
  id: Scalars['Int']['output'];
  street: Scalars['String']['output'];
};

export type AddressAggregate = {
  __typename?: 'AddressAggregate';
  avg: AddressAvg;
  count: Scalars['Int']['output'];
  max: AddressMinMax;
  min: AddressMinMax;
  sum: AddressSum;
};

export type AddressAvg = {
  __typename?: 'AddressAvg';
  id?: Maybe<Scalars['Float']['output']>;
};

export type AddressConnectOrCreateInput = {
  create: AddressCreateInput;
  where: AddressKey;
};

export type AddressConnection = {
  __typename?: 'AddressConnection';
  edges: Array<AddressEdge>;
  nodes: Array<Address>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type AddressCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  city: Scalars['String']['input'];
  country: Scalars['String']['input'];
  customer?: InputMaybe<AddressCustomerCreateVerbs>;
  street: Scalars['String']['input'];
};

export type AddressCustomerCreateVerbs = {
  connect?: InputMaybe<CustomerKey>;
  connectOrCreate?: InputMaybe<CustomerConnectOrCreateInput>;
  create?: InputMaybe<CustomerCreateInput>;
};

export type AddressCustomerUpdateVerbs = {
  connect?: InputMaybe<CustomerKey>;
  connectOrCreate?: InputMaybe<CustomerConnectOrCreateInput>;
  create?: InputMaybe<CustomerCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<CustomerUpdateInput>;
  upsert?: InputMaybe<CustomerUpsertOneInput>;
};

export type AddressEdge = {
  __typename?: 'AddressEdge';
  cursor: Scalars['String']['output'];
  node: Address;
};

export type AddressFilter = {
  AND?: InputMaybe<Array<AddressFilter>>;
  NOT?: InputMaybe<AddressFilter>;
  OR?: InputMaybe<Array<AddressFilter>>;
  city?: InputMaybe<StringFilter>;
  country?: InputMaybe<StringFilter>;
  customer?: InputMaybe<CustomerFilter>;
  id?: InputMaybe<IntFilter>;
  street?: InputMaybe<StringFilter>;
};

export type AddressKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
};

export type AddressMinMax = {
  __typename?: 'AddressMinMax';
  city?: Maybe<Scalars['String']['output']>;
  country?: Maybe<Scalars['String']['output']>;
  id?: Maybe<Scalars['Int']['output']>;
  street?: Maybe<Scalars['String']['output']>;
};

export type AddressOrderBy = {
  city?: InputMaybe<OrderDirection>;
  country?: InputMaybe<OrderDirection>;
  customer?: InputMaybe<CustomerOrderBy>;
  id?: InputMaybe<OrderDirection>;
  street?: InputMaybe<OrderDirection>;
};

export type AddressSaveInput = {
  city?: InputMaybe<Scalars['String']['input']>;
  country?: InputMaybe<Scalars['String']['input']>;
  customer?: InputMaybe<CustomerSaveInput>;
  id?: InputMaybe<Scalars['Int']['input']>;
  street?: InputMaybe<Scalars['String']['input']>;
};

export type AddressSum = {
  __typename?: 'AddressSum';
  id?: Maybe<Scalars['BigInt']['output']>;
};

export type AddressUpdateInput = {
  city?: InputMaybe<Scalars['String']['input']>;
  country?: InputMaybe<Scalars['String']['input']>;
  customer?: InputMaybe<AddressCustomerUpdateVerbs>;
  street?: InputMaybe<Scalars['String']['input']>;
};

export type AddressUpsertOneInput = {
  create: AddressCreateInput;
  update: AddressUpdateInput;
};

export type AddressesPayload = {
  __typename?: 'AddressesPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<Address>;
};

export type CategoriesPayload = {
  __typename?: 'CategoriesPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<Category>;
};

export type Category = {
  __typename?: 'Category';
  children: Array<Category>;
  childrenAggregate: CategoryAggregate;
  childrenConnection: CategoryConnection;
  id: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  parent?: Maybe<Category>;
  parentId?: Maybe<Scalars['Int']['output']>;
  products: Array<Product>;
  productsAggregate: ProductAggregate;
  productsConnection: ProductConnection;
};


export type CategoryChildrenArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<CategoryOrderBy>>;
  where?: InputMaybe<CategoryFilter>;
};


export type CategoryChildrenAggregateArgs = {
  where?: InputMaybe<CategoryFilter>;
};


export type CategoryChildrenConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<CategoryOrderBy>>;
  where?: InputMaybe<CategoryFilter>;
};


export type CategoryProductsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductOrderBy>>;
  where?: InputMaybe<ProductFilter>;
};


export type CategoryProductsAggregateArgs = {
  where?: InputMaybe<ProductFilter>;
};


export type CategoryProductsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductOrderBy>>;
  where?: InputMaybe<ProductFilter>;
};

export type CategoryAggregate = {
  __typename?: 'CategoryAggregate';
  avg: CategoryAvg;
  count: Scalars['Int']['output'];
  max: CategoryMinMax;
  min: CategoryMinMax;
  sum: CategorySum;
};

export type CategoryAvg = {
  __typename?: 'CategoryAvg';
  id?: Maybe<Scalars['Float']['output']>;
  parentId?: Maybe<Scalars['Float']['output']>;
};

export type CategoryChildrenCreateVerbs = {
  connect?: InputMaybe<Array<CategoryKey>>;
  connectOrCreate?: InputMaybe<Array<CategoryConnectOrCreateInput>>;
  create?: InputMaybe<Array<CategoryCreateInput>>;
};

export type CategoryChildrenUpdateVerbs = {
  connect?: InputMaybe<Array<CategoryKey>>;
  connectOrCreate?: InputMaybe<Array<CategoryConnectOrCreateInput>>;
  create?: InputMaybe<Array<CategoryCreateInput>>;
  delete?: InputMaybe<Array<CategoryKey>>;
  deleteMany?: InputMaybe<CategoryFilter>;
  disconnect?: InputMaybe<Array<CategoryKey>>;
  replace?: InputMaybe<Array<CategorySaveInput>>;
  set?: InputMaybe<Array<CategoryKey>>;
  update?: InputMaybe<Array<CategoryUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<CategoryUpdateManyInput>>;
  upsert?: InputMaybe<Array<CategoryUpsertInput>>;
};

export type CategoryConnectOrCreateInput = {
  create: CategoryCreateInput;
  where: CategoryKey;
};

export type CategoryConnection = {
  __typename?: 'CategoryConnection';
  edges: Array<CategoryEdge>;
  nodes: Array<Category>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type CategoryCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  children?: InputMaybe<CategoryChildrenCreateVerbs>;
  name: Scalars['String']['input'];
  parent?: InputMaybe<CategoryParentCreateVerbs>;
  parentId?: InputMaybe<Scalars['Int']['input']>;
  products?: InputMaybe<CategoryProductsCreateVerbs>;
};

export type CategoryEdge = {
  __typename?: 'CategoryEdge';
  cursor: Scalars['String']['output'];
  node: Category;
};

export type CategoryFilter = {
  AND?: InputMaybe<Array<CategoryFilter>>;
  NOT?: InputMaybe<CategoryFilter>;
  OR?: InputMaybe<Array<CategoryFilter>>;
  children?: InputMaybe<CategoryListFilter>;
  id?: InputMaybe<IntFilter>;
  name?: InputMaybe<StringFilter>;
  parent?: InputMaybe<CategoryFilter>;
  parentId?: InputMaybe<IntFilter>;
  products?: InputMaybe<ProductListFilter>;
};

export type CategoryIncInput = {
  parentId?: InputMaybe<Scalars['Int']['input']>;
};

export type CategoryKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
};

export type CategoryListFilter = {
  every?: InputMaybe<CategoryFilter>;
  none?: InputMaybe<CategoryFilter>;
  some?: InputMaybe<CategoryFilter>;
};

export type CategoryMinMax = {
  __typename?: 'CategoryMinMax';
  id?: Maybe<Scalars['Int']['output']>;
  name?: Maybe<Scalars['String']['output']>;
  parentId?: Maybe<Scalars['Int']['output']>;
};

export type CategoryOrderBy = {
  id?: InputMaybe<OrderDirection>;
  name?: InputMaybe<OrderDirection>;
  parent?: InputMaybe<CategoryOrderBy>;
  parentId?: InputMaybe<OrderDirection>;
};

export type CategoryParentCreateVerbs = {
  connect?: InputMaybe<CategoryKey>;
  connectOrCreate?: InputMaybe<CategoryConnectOrCreateInput>;
  create?: InputMaybe<CategoryCreateInput>;
};

export type CategoryParentUpdateVerbs = {
  connect?: InputMaybe<CategoryKey>;
  connectOrCreate?: InputMaybe<CategoryConnectOrCreateInput>;
  create?: InputMaybe<CategoryCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<CategoryUpdateInput>;
  upsert?: InputMaybe<CategoryUpsertOneInput>;
};

export type CategoryProductsCreateVerbs = {
  connect?: InputMaybe<Array<ProductKey>>;
  connectOrCreate?: InputMaybe<Array<ProductConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductCreateInput>>;
};

export type CategoryProductsUpdateVerbs = {
  connect?: InputMaybe<Array<ProductKey>>;
  connectOrCreate?: InputMaybe<Array<ProductConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductCreateInput>>;
  delete?: InputMaybe<Array<ProductKey>>;
  deleteMany?: InputMaybe<ProductFilter>;
  disconnect?: InputMaybe<Array<ProductKey>>;
  replace?: InputMaybe<Array<ProductSaveInput>>;
  set?: InputMaybe<Array<ProductKey>>;
  update?: InputMaybe<Array<ProductUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<ProductUpdateManyInput>>;
  upsert?: InputMaybe<Array<ProductUpsertInput>>;
};

export type CategorySaveInput = {
  children?: InputMaybe<Array<CategorySaveInput>>;
  id?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  parent?: InputMaybe<CategorySaveInput>;
  parentId?: InputMaybe<Scalars['Int']['input']>;
  products?: InputMaybe<Array<ProductSaveInput>>;
};

export type CategorySum = {
  __typename?: 'CategorySum';
  id?: Maybe<Scalars['BigInt']['output']>;
  parentId?: Maybe<Scalars['BigInt']['output']>;
};

export type CategoryUpdateInput = {
  _inc?: InputMaybe<CategoryIncInput>;
  children?: InputMaybe<CategoryChildrenUpdateVerbs>;
  name?: InputMaybe<Scalars['String']['input']>;
  parent?: InputMaybe<CategoryParentUpdateVerbs>;
  parentId?: InputMaybe<Scalars['Int']['input']>;
  products?: InputMaybe<CategoryProductsUpdateVerbs>;
};

export type CategoryUpdateManyInput = {
  data: CategoryUpdateInput;
  where: CategoryFilter;
};

export type CategoryUpdateWhereInput = {
  data: CategoryUpdateInput;
  where: CategoryKey;
};

export type CategoryUpsertInput = {
  create: CategoryCreateInput;
  update: CategoryUpdateInput;
  where: CategoryKey;
};

export type CategoryUpsertOneInput = {
  create: CategoryCreateInput;
  update: CategoryUpdateInput;
};

export type ChangeCount = {
  __typename?: 'ChangeCount';
  created: Scalars['Int']['output'];
  deleted: Scalars['Int']['output'];
  entity: Scalars['String']['output'];
  unchanged: Scalars['Int']['output'];
  updated: Scalars['Int']['output'];
};

export type Customer = {
  __typename?: 'Customer';
  address?: Maybe<Address>;
  addressId?: Maybe<Scalars['Int']['output']>;
  email: Scalars['String']['output'];
  id: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  orders: Array<Order>;
  ordersAggregate: OrderAggregate;
  ordersConnection: OrderConnection;
};


export type CustomerOrdersArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderOrderBy>>;
  where?: InputMaybe<OrderFilter>;
};


export type CustomerOrdersAggregateArgs = {
  where?: InputMaybe<OrderFilter>;
};


export type CustomerOrdersConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderOrderBy>>;
  where?: InputMaybe<OrderFilter>;
};

export type CustomerAddressCreateVerbs = {
  connect?: InputMaybe<AddressKey>;
  connectOrCreate?: InputMaybe<AddressConnectOrCreateInput>;
  create?: InputMaybe<AddressCreateInput>;
};

export type CustomerAddressUpdateVerbs = {
  connect?: InputMaybe<AddressKey>;
  connectOrCreate?: InputMaybe<AddressConnectOrCreateInput>;
  create?: InputMaybe<AddressCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<AddressUpdateInput>;
  upsert?: InputMaybe<AddressUpsertOneInput>;
};

export type CustomerAggregate = {
  __typename?: 'CustomerAggregate';
  avg: CustomerAvg;
  count: Scalars['Int']['output'];
  max: CustomerMinMax;
  min: CustomerMinMax;
  sum: CustomerSum;
};

export type CustomerAvg = {
  __typename?: 'CustomerAvg';
  addressId?: Maybe<Scalars['Float']['output']>;
  id?: Maybe<Scalars['Float']['output']>;
};

export type CustomerConnectOrCreateInput = {
  create: CustomerCreateInput;
  where: CustomerKey;
};

export type CustomerConnection = {
  __typename?: 'CustomerConnection';
  edges: Array<CustomerEdge>;
  nodes: Array<Customer>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type CustomerCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  address?: InputMaybe<CustomerAddressCreateVerbs>;
  addressId?: InputMaybe<Scalars['Int']['input']>;
  email: Scalars['String']['input'];
  name: Scalars['String']['input'];
  orders?: InputMaybe<CustomerOrdersCreateVerbs>;
};

export type CustomerEdge = {
  __typename?: 'CustomerEdge';
  cursor: Scalars['String']['output'];
  node: Customer;
};

export type CustomerFilter = {
  AND?: InputMaybe<Array<CustomerFilter>>;
  NOT?: InputMaybe<CustomerFilter>;
  OR?: InputMaybe<Array<CustomerFilter>>;
  address?: InputMaybe<AddressFilter>;
  addressId?: InputMaybe<IntFilter>;
  email?: InputMaybe<StringFilter>;
  id?: InputMaybe<IntFilter>;
  name?: InputMaybe<StringFilter>;
  orders?: InputMaybe<OrderListFilter>;
};

export type CustomerIncInput = {
  addressId?: InputMaybe<Scalars['Int']['input']>;
};

export type CustomerKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  addressId?: InputMaybe<Scalars['Int']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
};

export type CustomerMinMax = {
  __typename?: 'CustomerMinMax';
  addressId?: Maybe<Scalars['Int']['output']>;
  email?: Maybe<Scalars['String']['output']>;
  id?: Maybe<Scalars['Int']['output']>;
  name?: Maybe<Scalars['String']['output']>;
};

export type CustomerOrderBy = {
  address?: InputMaybe<AddressOrderBy>;
  addressId?: InputMaybe<OrderDirection>;
  email?: InputMaybe<OrderDirection>;
  id?: InputMaybe<OrderDirection>;
  name?: InputMaybe<OrderDirection>;
};

export type CustomerOrdersCreateVerbs = {
  connect?: InputMaybe<Array<OrderKey>>;
  connectOrCreate?: InputMaybe<Array<OrderConnectOrCreateInput>>;
  create?: InputMaybe<Array<OrderCreateInput>>;
};

export type CustomerOrdersUpdateVerbs = {
  connect?: InputMaybe<Array<OrderKey>>;
  connectOrCreate?: InputMaybe<Array<OrderConnectOrCreateInput>>;
  create?: InputMaybe<Array<OrderCreateInput>>;
  delete?: InputMaybe<Array<OrderKey>>;
  deleteMany?: InputMaybe<OrderFilter>;
  disconnect?: InputMaybe<Array<OrderKey>>;
  replace?: InputMaybe<Array<OrderSaveInput>>;
  set?: InputMaybe<Array<OrderKey>>;
  update?: InputMaybe<Array<OrderUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<OrderUpdateManyInput>>;
  upsert?: InputMaybe<Array<OrderUpsertInput>>;
};

export type CustomerSaveInput = {
  address?: InputMaybe<AddressSaveInput>;
  addressId?: InputMaybe<Scalars['Int']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orders?: InputMaybe<Array<OrderSaveInput>>;
};

export type CustomerSum = {
  __typename?: 'CustomerSum';
  addressId?: Maybe<Scalars['BigInt']['output']>;
  id?: Maybe<Scalars['BigInt']['output']>;
};

export type CustomerUpdateInput = {
  _inc?: InputMaybe<CustomerIncInput>;
  address?: InputMaybe<CustomerAddressUpdateVerbs>;
  addressId?: InputMaybe<Scalars['Int']['input']>;
  email?: InputMaybe<Scalars['String']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orders?: InputMaybe<CustomerOrdersUpdateVerbs>;
};

export type CustomerUpsertOneInput = {
  create: CustomerCreateInput;
  update: CustomerUpdateInput;
};

export type CustomersPayload = {
  __typename?: 'CustomersPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<Customer>;
};

export type DateTimeFilter = {
  eq?: InputMaybe<Scalars['DateTime']['input']>;
  gt?: InputMaybe<Scalars['DateTime']['input']>;
  gte?: InputMaybe<Scalars['DateTime']['input']>;
  in?: InputMaybe<Array<Scalars['DateTime']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['DateTime']['input']>;
  lte?: InputMaybe<Scalars['DateTime']['input']>;
  ne?: InputMaybe<Scalars['DateTime']['input']>;
  notIn?: InputMaybe<Array<Scalars['DateTime']['input']>>;
};

export type DecimalFilter = {
  eq?: InputMaybe<Scalars['Decimal']['input']>;
  gt?: InputMaybe<Scalars['Decimal']['input']>;
  gte?: InputMaybe<Scalars['Decimal']['input']>;
  in?: InputMaybe<Array<Scalars['Decimal']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Decimal']['input']>;
  lte?: InputMaybe<Scalars['Decimal']['input']>;
  ne?: InputMaybe<Scalars['Decimal']['input']>;
  notIn?: InputMaybe<Array<Scalars['Decimal']['input']>>;
};

export type IntFilter = {
  eq?: InputMaybe<Scalars['Int']['input']>;
  gt?: InputMaybe<Scalars['Int']['input']>;
  gte?: InputMaybe<Scalars['Int']['input']>;
  in?: InputMaybe<Array<Scalars['Int']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<Scalars['Int']['input']>;
  lte?: InputMaybe<Scalars['Int']['input']>;
  ne?: InputMaybe<Scalars['Int']['input']>;
  notIn?: InputMaybe<Array<Scalars['Int']['input']>>;
};

export type LineOption = {
  __typename?: 'LineOption';
  lineNo: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  orderId: Scalars['Int']['output'];
  orderLine?: Maybe<OrderLine>;
  value: Scalars['String']['output'];
};

export type LineOptionAggregate = {
  __typename?: 'LineOptionAggregate';
  avg: LineOptionAvg;
  count: Scalars['Int']['output'];
  max: LineOptionMinMax;
  min: LineOptionMinMax;
  sum: LineOptionSum;
};

export type LineOptionAvg = {
  __typename?: 'LineOptionAvg';
  lineNo?: Maybe<Scalars['Float']['output']>;
  orderId?: Maybe<Scalars['Float']['output']>;
};

export type LineOptionConnectOrCreateInput = {
  create: LineOptionCreateInput;
  where: LineOptionKey;
};

export type LineOptionConnection = {
  __typename?: 'LineOptionConnection';
  edges: Array<LineOptionEdge>;
  nodes: Array<LineOption>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type LineOptionCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  name: Scalars['String']['input'];
  orderId?: InputMaybe<Scalars['Int']['input']>;
  orderLine?: InputMaybe<LineOptionOrderLineCreateVerbs>;
  value: Scalars['String']['input'];
};

export type LineOptionEdge = {
  __typename?: 'LineOptionEdge';
  cursor: Scalars['String']['output'];
  node: LineOption;
};

export type LineOptionFilter = {
  AND?: InputMaybe<Array<LineOptionFilter>>;
  NOT?: InputMaybe<LineOptionFilter>;
  OR?: InputMaybe<Array<LineOptionFilter>>;
  lineNo?: InputMaybe<IntFilter>;
  name?: InputMaybe<StringFilter>;
  orderId?: InputMaybe<IntFilter>;
  orderLine?: InputMaybe<OrderLineFilter>;
  value?: InputMaybe<StringFilter>;
};

export type LineOptionIncInput = {
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
};

export type LineOptionKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
};

export type LineOptionListFilter = {
  every?: InputMaybe<LineOptionFilter>;
  none?: InputMaybe<LineOptionFilter>;
  some?: InputMaybe<LineOptionFilter>;
};

export type LineOptionMinMax = {
  __typename?: 'LineOptionMinMax';
  lineNo?: Maybe<Scalars['Int']['output']>;
  name?: Maybe<Scalars['String']['output']>;
  orderId?: Maybe<Scalars['Int']['output']>;
  value?: Maybe<Scalars['String']['output']>;
};

export type LineOptionOrderBy = {
  lineNo?: InputMaybe<OrderDirection>;
  name?: InputMaybe<OrderDirection>;
  orderId?: InputMaybe<OrderDirection>;
  orderLine?: InputMaybe<OrderLineOrderBy>;
  value?: InputMaybe<OrderDirection>;
};

export type LineOptionOrderLineCreateVerbs = {
  connect?: InputMaybe<OrderLineKey>;
  connectOrCreate?: InputMaybe<OrderLineConnectOrCreateInput>;
  create?: InputMaybe<OrderLineCreateInput>;
};

export type LineOptionOrderLineUpdateVerbs = {
  connect?: InputMaybe<OrderLineKey>;
  connectOrCreate?: InputMaybe<OrderLineConnectOrCreateInput>;
  create?: InputMaybe<OrderLineCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<OrderLineUpdateInput>;
  upsert?: InputMaybe<OrderLineUpsertOneInput>;
};

export type LineOptionSaveInput = {
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  orderLine?: InputMaybe<OrderLineSaveInput>;
  value?: InputMaybe<Scalars['String']['input']>;
};

export type LineOptionSum = {
  __typename?: 'LineOptionSum';
  lineNo?: Maybe<Scalars['BigInt']['output']>;
  orderId?: Maybe<Scalars['BigInt']['output']>;
};

export type LineOptionUpdateInput = {
  _inc?: InputMaybe<LineOptionIncInput>;
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  orderLine?: InputMaybe<LineOptionOrderLineUpdateVerbs>;
  value?: InputMaybe<Scalars['String']['input']>;
};

export type LineOptionUpdateManyInput = {
  data: LineOptionUpdateInput;
  where: LineOptionFilter;
};

export type LineOptionUpdateWhereInput = {
  data: LineOptionUpdateInput;
  where: LineOptionKey;
};

export type LineOptionUpsertInput = {
  create: LineOptionCreateInput;
  update: LineOptionUpdateInput;
  where: LineOptionKey;
};

export type LineOptionsPayload = {
  __typename?: 'LineOptionsPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<LineOption>;
};

export type Mutation = {
  __typename?: 'Mutation';
  createAddress?: Maybe<Address>;
  createAddresses?: Maybe<AddressesPayload>;
  createCategories?: Maybe<CategoriesPayload>;
  createCategory?: Maybe<Category>;
  createCustomer?: Maybe<Customer>;
  createCustomers?: Maybe<CustomersPayload>;
  createLineOption?: Maybe<LineOption>;
  createLineOptions?: Maybe<LineOptionsPayload>;
  createOrder?: Maybe<Order>;
  createOrderLine?: Maybe<OrderLine>;
  createOrderLines?: Maybe<OrderLinesPayload>;
  createOrders?: Maybe<OrdersPayload>;
  createProduct?: Maybe<Product>;
  createProductTag?: Maybe<ProductTag>;
  createProductTags?: Maybe<ProductTagsPayload>;
  createProducts?: Maybe<ProductsPayload>;
  createTag?: Maybe<Tag>;
  createTags?: Maybe<TagsPayload>;
  deleteAddress?: Maybe<Address>;
  deleteAddresses?: Maybe<AddressesPayload>;
  deleteCategories?: Maybe<CategoriesPayload>;
  deleteCategory?: Maybe<Category>;
  deleteCustomer?: Maybe<Customer>;
  deleteCustomers?: Maybe<CustomersPayload>;
  deleteLineOption?: Maybe<LineOption>;
  deleteLineOptions?: Maybe<LineOptionsPayload>;
  deleteOrder?: Maybe<Order>;
  deleteOrderLine?: Maybe<OrderLine>;
  deleteOrderLines?: Maybe<OrderLinesPayload>;
  deleteOrders?: Maybe<OrdersPayload>;
  deleteProduct?: Maybe<Product>;
  deleteProductTag?: Maybe<ProductTag>;
  deleteProductTags?: Maybe<ProductTagsPayload>;
  deleteProducts?: Maybe<ProductsPayload>;
  deleteTag?: Maybe<Tag>;
  deleteTags?: Maybe<TagsPayload>;
  saveAddress?: Maybe<Address>;
  saveAddresses?: Maybe<AddressesPayload>;
  saveCategories?: Maybe<CategoriesPayload>;
  saveCategory?: Maybe<Category>;
  saveCustomer?: Maybe<Customer>;
  saveCustomers?: Maybe<CustomersPayload>;
  saveLineOption?: Maybe<LineOption>;
  saveLineOptions?: Maybe<LineOptionsPayload>;
  saveOrder?: Maybe<Order>;
  saveOrderLine?: Maybe<OrderLine>;
  saveOrderLines?: Maybe<OrderLinesPayload>;
  saveOrders?: Maybe<OrdersPayload>;
  saveProduct?: Maybe<Product>;
  saveProductTag?: Maybe<ProductTag>;
  saveProductTags?: Maybe<ProductTagsPayload>;
  saveProducts?: Maybe<ProductsPayload>;
  saveTag?: Maybe<Tag>;
  saveTags?: Maybe<TagsPayload>;
  updateAddress?: Maybe<Address>;
  updateAddresses?: Maybe<AddressesPayload>;
  updateCategories?: Maybe<CategoriesPayload>;
  updateCategory?: Maybe<Category>;
  updateCustomer?: Maybe<Customer>;
  updateCustomers?: Maybe<CustomersPayload>;
  updateLineOption?: Maybe<LineOption>;
  updateLineOptions?: Maybe<LineOptionsPayload>;
  updateOrder?: Maybe<Order>;
  updateOrderLine?: Maybe<OrderLine>;
  updateOrderLines?: Maybe<OrderLinesPayload>;
  updateOrders?: Maybe<OrdersPayload>;
  updateProduct?: Maybe<Product>;
  updateProductTag?: Maybe<ProductTag>;
  updateProductTags?: Maybe<ProductTagsPayload>;
  updateProducts?: Maybe<ProductsPayload>;
  updateTag?: Maybe<Tag>;
  updateTags?: Maybe<TagsPayload>;
  upsertAddress?: Maybe<Address>;
  upsertCategory?: Maybe<Category>;
  upsertCustomer?: Maybe<Customer>;
  upsertLineOption?: Maybe<LineOption>;
  upsertOrder?: Maybe<Order>;
  upsertOrderLine?: Maybe<OrderLine>;
  upsertProduct?: Maybe<Product>;
  upsertProductTag?: Maybe<ProductTag>;
  upsertTag?: Maybe<Tag>;
};


export type MutationCreateAddressArgs = {
  data: AddressCreateInput;
};


export type MutationCreateAddressesArgs = {
  data: Array<AddressCreateInput>;
};


export type MutationCreateCategoriesArgs = {
  data: Array<CategoryCreateInput>;
};


export type MutationCreateCategoryArgs = {
  data: CategoryCreateInput;
};


export type MutationCreateCustomerArgs = {
  data: CustomerCreateInput;
};


export type MutationCreateCustomersArgs = {
  data: Array<CustomerCreateInput>;
};


export type MutationCreateLineOptionArgs = {
  data: LineOptionCreateInput;
};


export type MutationCreateLineOptionsArgs = {
  data: Array<LineOptionCreateInput>;
};


export type MutationCreateOrderArgs = {
  data: OrderCreateInput;
};


export type MutationCreateOrderLineArgs = {
  data: OrderLineCreateInput;
};


export type MutationCreateOrderLinesArgs = {
  data: Array<OrderLineCreateInput>;
};


export type MutationCreateOrdersArgs = {
  data: Array<OrderCreateInput>;
};


export type MutationCreateProductArgs = {
  data: ProductCreateInput;
};


export type MutationCreateProductTagArgs = {
  data: ProductTagCreateInput;
};


export type MutationCreateProductTagsArgs = {
  data: Array<ProductTagCreateInput>;
};


export type MutationCreateProductsArgs = {
  data: Array<ProductCreateInput>;
};


export type MutationCreateTagArgs = {
  data: TagCreateInput;
};


export type MutationCreateTagsArgs = {
  data: Array<TagCreateInput>;
};


export type MutationDeleteAddressArgs = {
  where: AddressKey;
};


export type MutationDeleteAddressesArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: AddressFilter;
};


export type MutationDeleteCategoriesArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: CategoryFilter;
};


export type MutationDeleteCategoryArgs = {
  where: CategoryKey;
};


export type MutationDeleteCustomerArgs = {
  where: CustomerKey;
};


export type MutationDeleteCustomersArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: CustomerFilter;
};


export type MutationDeleteLineOptionArgs = {
  where: LineOptionKey;
};


export type MutationDeleteLineOptionsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: LineOptionFilter;
};


export type MutationDeleteOrderArgs = {
  where: OrderKey;
};


export type MutationDeleteOrderLineArgs = {
  where: OrderLineKey;
};


export type MutationDeleteOrderLinesArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: OrderLineFilter;
};


export type MutationDeleteOrdersArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: OrderFilter;
};


export type MutationDeleteProductArgs = {
  where: ProductKey;
};


export type MutationDeleteProductTagArgs = {
  where: ProductTagKey;
};


export type MutationDeleteProductTagsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: ProductTagFilter;
};


export type MutationDeleteProductsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: ProductFilter;
};


export type MutationDeleteTagArgs = {
  where: TagKey;
};


export type MutationDeleteTagsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  where: TagFilter;
};


export type MutationSaveAddressArgs = {
  data: AddressSaveInput;
};


export type MutationSaveAddressesArgs = {
  data: Array<AddressSaveInput>;
};


export type MutationSaveCategoriesArgs = {
  data: Array<CategorySaveInput>;
};


export type MutationSaveCategoryArgs = {
  data: CategorySaveInput;
};


export type MutationSaveCustomerArgs = {
  data: CustomerSaveInput;
};


export type MutationSaveCustomersArgs = {
  data: Array<CustomerSaveInput>;
};


export type MutationSaveLineOptionArgs = {
  data: LineOptionSaveInput;
};


export type MutationSaveLineOptionsArgs = {
  data: Array<LineOptionSaveInput>;
};


export type MutationSaveOrderArgs = {
  data: OrderSaveInput;
};


export type MutationSaveOrderLineArgs = {
  data: OrderLineSaveInput;
};


export type MutationSaveOrderLinesArgs = {
  data: Array<OrderLineSaveInput>;
};


export type MutationSaveOrdersArgs = {
  data: Array<OrderSaveInput>;
};


export type MutationSaveProductArgs = {
  data: ProductSaveInput;
};


export type MutationSaveProductTagArgs = {
  data: ProductTagSaveInput;
};


export type MutationSaveProductTagsArgs = {
  data: Array<ProductTagSaveInput>;
};


export type MutationSaveProductsArgs = {
  data: Array<ProductSaveInput>;
};


export type MutationSaveTagArgs = {
  data: TagSaveInput;
};


export type MutationSaveTagsArgs = {
  data: Array<TagSaveInput>;
};


export type MutationUpdateAddressArgs = {
  data: AddressUpdateInput;
  where: AddressKey;
};


export type MutationUpdateAddressesArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: AddressUpdateInput;
  where: AddressFilter;
};


export type MutationUpdateCategoriesArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: CategoryUpdateInput;
  where: CategoryFilter;
};


export type MutationUpdateCategoryArgs = {
  data: CategoryUpdateInput;
  where: CategoryKey;
};


export type MutationUpdateCustomerArgs = {
  data: CustomerUpdateInput;
  where: CustomerKey;
};


export type MutationUpdateCustomersArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: CustomerUpdateInput;
  where: CustomerFilter;
};


export type MutationUpdateLineOptionArgs = {
  data: LineOptionUpdateInput;
  where: LineOptionKey;
};


export type MutationUpdateLineOptionsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: LineOptionUpdateInput;
  where: LineOptionFilter;
};


export type MutationUpdateOrderArgs = {
  data: OrderUpdateInput;
  where: OrderKey;
};


export type MutationUpdateOrderLineArgs = {
  data: OrderLineUpdateInput;
  where: OrderLineKey;
};


export type MutationUpdateOrderLinesArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: OrderLineUpdateInput;
  where: OrderLineFilter;
};


export type MutationUpdateOrdersArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: OrderUpdateInput;
  where: OrderFilter;
};


export type MutationUpdateProductArgs = {
  data: ProductUpdateInput;
  where: ProductKey;
};


export type MutationUpdateProductTagArgs = {
  data: ProductTagUpdateInput;
  where: ProductTagKey;
};


export type MutationUpdateProductTagsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: ProductTagUpdateInput;
  where: ProductTagFilter;
};


export type MutationUpdateProductsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: ProductUpdateInput;
  where: ProductFilter;
};


export type MutationUpdateTagArgs = {
  data: TagUpdateInput;
  where: TagKey;
};


export type MutationUpdateTagsArgs = {
  all?: InputMaybe<Scalars['Boolean']['input']>;
  data: TagUpdateInput;
  where: TagFilter;
};


export type MutationUpsertAddressArgs = {
  create: AddressCreateInput;
  update: AddressUpdateInput;
  where: AddressKey;
};


export type MutationUpsertCategoryArgs = {
  create: CategoryCreateInput;
  update: CategoryUpdateInput;
  where: CategoryKey;
};


export type MutationUpsertCustomerArgs = {
  create: CustomerCreateInput;
  update: CustomerUpdateInput;
  where: CustomerKey;
};


export type MutationUpsertLineOptionArgs = {
  create: LineOptionCreateInput;
  update: LineOptionUpdateInput;
  where: LineOptionKey;
};


export type MutationUpsertOrderArgs = {
  create: OrderCreateInput;
  update: OrderUpdateInput;
  where: OrderKey;
};


export type MutationUpsertOrderLineArgs = {
  create: OrderLineCreateInput;
  update: OrderLineUpdateInput;
  where: OrderLineKey;
};


export type MutationUpsertProductArgs = {
  create: ProductCreateInput;
  update: ProductUpdateInput;
  where: ProductKey;
};


export type MutationUpsertProductTagArgs = {
  create: ProductTagCreateInput;
  update: ProductTagUpdateInput;
  where: ProductTagKey;
};


export type MutationUpsertTagArgs = {
  create: TagCreateInput;
  update: TagUpdateInput;
  where: TagKey;
};

export type Order = {
  __typename?: 'Order';
  createdAt: Scalars['DateTime']['output'];
  customer?: Maybe<Customer>;
  customerId: Scalars['Int']['output'];
  id: Scalars['Int']['output'];
  note?: Maybe<Scalars['String']['output']>;
  orderLines: Array<OrderLine>;
  orderLinesAggregate: OrderLineAggregate;
  orderLinesConnection: OrderLineConnection;
  status: OrderStatus;
  version: Scalars['Int']['output'];
};


export type OrderOrderLinesArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderLineOrderBy>>;
  where?: InputMaybe<OrderLineFilter>;
};


export type OrderOrderLinesAggregateArgs = {
  where?: InputMaybe<OrderLineFilter>;
};


export type OrderOrderLinesConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderLineOrderBy>>;
  where?: InputMaybe<OrderLineFilter>;
};

export type OrderAggregate = {
  __typename?: 'OrderAggregate';
  avg: OrderAvg;
  count: Scalars['Int']['output'];
  max: OrderMinMax;
  min: OrderMinMax;
  sum: OrderSum;
};

export type OrderAvg = {
  __typename?: 'OrderAvg';
  customerId?: Maybe<Scalars['Float']['output']>;
  id?: Maybe<Scalars['Float']['output']>;
  version?: Maybe<Scalars['Float']['output']>;
};

export type OrderConnectOrCreateInput = {
  create: OrderCreateInput;
  where: OrderKey;
};

export type OrderConnection = {
  __typename?: 'OrderConnection';
  edges: Array<OrderEdge>;
  nodes: Array<Order>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type OrderCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  customer?: InputMaybe<OrderCustomerCreateVerbs>;
  customerId?: InputMaybe<Scalars['Int']['input']>;
  note?: InputMaybe<Scalars['String']['input']>;
  orderLines?: InputMaybe<OrderOrderLinesCreateVerbs>;
  status?: InputMaybe<OrderStatus>;
};

export type OrderCustomerCreateVerbs = {
  connect?: InputMaybe<CustomerKey>;
  connectOrCreate?: InputMaybe<CustomerConnectOrCreateInput>;
  create?: InputMaybe<CustomerCreateInput>;
};

export type OrderCustomerUpdateVerbs = {
  connect?: InputMaybe<CustomerKey>;
  connectOrCreate?: InputMaybe<CustomerConnectOrCreateInput>;
  create?: InputMaybe<CustomerCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<CustomerUpdateInput>;
  upsert?: InputMaybe<CustomerUpsertOneInput>;
};

export type OrderDirection =
  | 'ASC'
  | 'ASC_NULLS_FIRST'
  | 'DESC'
  | 'DESC_NULLS_LAST';

export type OrderEdge = {
  __typename?: 'OrderEdge';
  cursor: Scalars['String']['output'];
  node: Order;
};

export type OrderFilter = {
  AND?: InputMaybe<Array<OrderFilter>>;
  NOT?: InputMaybe<OrderFilter>;
  OR?: InputMaybe<Array<OrderFilter>>;
  createdAt?: InputMaybe<DateTimeFilter>;
  customer?: InputMaybe<CustomerFilter>;
  customerId?: InputMaybe<IntFilter>;
  id?: InputMaybe<IntFilter>;
  note?: InputMaybe<StringFilter>;
  orderLines?: InputMaybe<OrderLineListFilter>;
  status?: InputMaybe<OrderStatusFilter>;
  version?: InputMaybe<IntFilter>;
};

export type OrderIncInput = {
  customerId?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  version?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderLine = {
  __typename?: 'OrderLine';
  lineNo: Scalars['Int']['output'];
  lineOptions: Array<LineOption>;
  lineOptionsAggregate: LineOptionAggregate;
  lineOptionsConnection: LineOptionConnection;
  order?: Maybe<Order>;
  orderId: Scalars['Int']['output'];
  position: Scalars['Int']['output'];
  product: Product;
  productId: Scalars['Int']['output'];
  qty: Scalars['Int']['output'];
};


export type OrderLineLineOptionsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<LineOptionOrderBy>>;
  where?: InputMaybe<LineOptionFilter>;
};


export type OrderLineLineOptionsAggregateArgs = {
  where?: InputMaybe<LineOptionFilter>;
};


export type OrderLineLineOptionsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<LineOptionOrderBy>>;
  where?: InputMaybe<LineOptionFilter>;
};

export type OrderLineAggregate = {
  __typename?: 'OrderLineAggregate';
  avg: OrderLineAvg;
  count: Scalars['Int']['output'];
  max: OrderLineMinMax;
  min: OrderLineMinMax;
  sum: OrderLineSum;
};

export type OrderLineAvg = {
  __typename?: 'OrderLineAvg';
  lineNo?: Maybe<Scalars['Float']['output']>;
  orderId?: Maybe<Scalars['Float']['output']>;
  position?: Maybe<Scalars['Float']['output']>;
  productId?: Maybe<Scalars['Float']['output']>;
  qty?: Maybe<Scalars['Float']['output']>;
};

export type OrderLineConnectOrCreateInput = {
  create: OrderLineCreateInput;
  where: OrderLineKey;
};

export type OrderLineConnection = {
  __typename?: 'OrderLineConnection';
  edges: Array<OrderLineEdge>;
  nodes: Array<OrderLine>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type OrderLineCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  lineNo: Scalars['Int']['input'];
  lineOptions?: InputMaybe<OrderLineLineOptionsCreateVerbs>;
  order?: InputMaybe<OrderLineOrderCreateVerbs>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  position: Scalars['Int']['input'];
  product?: InputMaybe<OrderLineProductCreateVerbs>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  qty: Scalars['Int']['input'];
};

export type OrderLineEdge = {
  __typename?: 'OrderLineEdge';
  cursor: Scalars['String']['output'];
  node: OrderLine;
};

export type OrderLineFilter = {
  AND?: InputMaybe<Array<OrderLineFilter>>;
  NOT?: InputMaybe<OrderLineFilter>;
  OR?: InputMaybe<Array<OrderLineFilter>>;
  lineNo?: InputMaybe<IntFilter>;
  lineOptions?: InputMaybe<LineOptionListFilter>;
  order?: InputMaybe<OrderFilter>;
  orderId?: InputMaybe<IntFilter>;
  position?: InputMaybe<IntFilter>;
  product?: InputMaybe<ProductFilter>;
  productId?: InputMaybe<IntFilter>;
  qty?: InputMaybe<IntFilter>;
};

export type OrderLineIncInput = {
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  position?: InputMaybe<Scalars['Int']['input']>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  qty?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderLineKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  position?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderLineLineOptionsCreateVerbs = {
  connect?: InputMaybe<Array<LineOptionKey>>;
  connectOrCreate?: InputMaybe<Array<LineOptionConnectOrCreateInput>>;
  create?: InputMaybe<Array<LineOptionCreateInput>>;
};

export type OrderLineLineOptionsUpdateVerbs = {
  connect?: InputMaybe<Array<LineOptionKey>>;
  connectOrCreate?: InputMaybe<Array<LineOptionConnectOrCreateInput>>;
  create?: InputMaybe<Array<LineOptionCreateInput>>;
  delete?: InputMaybe<Array<LineOptionKey>>;
  deleteMany?: InputMaybe<LineOptionFilter>;
  disconnect?: InputMaybe<Array<LineOptionKey>>;
  replace?: InputMaybe<Array<LineOptionSaveInput>>;
  set?: InputMaybe<Array<LineOptionKey>>;
  update?: InputMaybe<Array<LineOptionUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<LineOptionUpdateManyInput>>;
  upsert?: InputMaybe<Array<LineOptionUpsertInput>>;
};

export type OrderLineListFilter = {
  every?: InputMaybe<OrderLineFilter>;
  none?: InputMaybe<OrderLineFilter>;
  some?: InputMaybe<OrderLineFilter>;
};

export type OrderLineMinMax = {
  __typename?: 'OrderLineMinMax';
  lineNo?: Maybe<Scalars['Int']['output']>;
  orderId?: Maybe<Scalars['Int']['output']>;
  position?: Maybe<Scalars['Int']['output']>;
  productId?: Maybe<Scalars['Int']['output']>;
  qty?: Maybe<Scalars['Int']['output']>;
};

export type OrderLineOrderBy = {
  lineNo?: InputMaybe<OrderDirection>;
  order?: InputMaybe<OrderOrderBy>;
  orderId?: InputMaybe<OrderDirection>;
  position?: InputMaybe<OrderDirection>;
  product?: InputMaybe<ProductOrderBy>;
  productId?: InputMaybe<OrderDirection>;
  qty?: InputMaybe<OrderDirection>;
};

export type OrderLineOrderCreateVerbs = {
  connect?: InputMaybe<OrderKey>;
  connectOrCreate?: InputMaybe<OrderConnectOrCreateInput>;
  create?: InputMaybe<OrderCreateInput>;
};

export type OrderLineOrderUpdateVerbs = {
  connect?: InputMaybe<OrderKey>;
  connectOrCreate?: InputMaybe<OrderConnectOrCreateInput>;
  create?: InputMaybe<OrderCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<OrderUpdateInput>;
  upsert?: InputMaybe<OrderUpsertOneInput>;
};

export type OrderLineProductCreateVerbs = {
  connect?: InputMaybe<ProductKey>;
  connectOrCreate?: InputMaybe<ProductConnectOrCreateInput>;
  create?: InputMaybe<ProductCreateInput>;
};

export type OrderLineProductUpdateVerbs = {
  connect?: InputMaybe<ProductKey>;
  connectOrCreate?: InputMaybe<ProductConnectOrCreateInput>;
  create?: InputMaybe<ProductCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<ProductUpdateInput>;
  upsert?: InputMaybe<ProductUpsertOneInput>;
};

export type OrderLineSaveInput = {
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  lineOptions?: InputMaybe<Array<LineOptionSaveInput>>;
  order?: InputMaybe<OrderSaveInput>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  position?: InputMaybe<Scalars['Int']['input']>;
  product?: InputMaybe<ProductSaveInput>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  qty?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderLineSum = {
  __typename?: 'OrderLineSum';
  lineNo?: Maybe<Scalars['BigInt']['output']>;
  orderId?: Maybe<Scalars['BigInt']['output']>;
  position?: Maybe<Scalars['BigInt']['output']>;
  productId?: Maybe<Scalars['BigInt']['output']>;
  qty?: Maybe<Scalars['BigInt']['output']>;
};

export type OrderLineUpdateInput = {
  _inc?: InputMaybe<OrderLineIncInput>;
  lineNo?: InputMaybe<Scalars['Int']['input']>;
  lineOptions?: InputMaybe<OrderLineLineOptionsUpdateVerbs>;
  order?: InputMaybe<OrderLineOrderUpdateVerbs>;
  orderId?: InputMaybe<Scalars['Int']['input']>;
  position?: InputMaybe<Scalars['Int']['input']>;
  product?: InputMaybe<OrderLineProductUpdateVerbs>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  qty?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderLineUpdateManyInput = {
  data: OrderLineUpdateInput;
  where: OrderLineFilter;
};

export type OrderLineUpdateWhereInput = {
  data: OrderLineUpdateInput;
  where: OrderLineKey;
};

export type OrderLineUpsertInput = {
  create: OrderLineCreateInput;
  update: OrderLineUpdateInput;
  where: OrderLineKey;
};

export type OrderLineUpsertOneInput = {
  create: OrderLineCreateInput;
  update: OrderLineUpdateInput;
};

export type OrderLinesPayload = {
  __typename?: 'OrderLinesPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<OrderLine>;
};

export type OrderListFilter = {
  every?: InputMaybe<OrderFilter>;
  none?: InputMaybe<OrderFilter>;
  some?: InputMaybe<OrderFilter>;
};

export type OrderMinMax = {
  __typename?: 'OrderMinMax';
  createdAt?: Maybe<Scalars['DateTime']['output']>;
  customerId?: Maybe<Scalars['Int']['output']>;
  id?: Maybe<Scalars['Int']['output']>;
  note?: Maybe<Scalars['String']['output']>;
  status?: Maybe<OrderStatus>;
  version?: Maybe<Scalars['Int']['output']>;
};

export type OrderOrderBy = {
  createdAt?: InputMaybe<OrderDirection>;
  customer?: InputMaybe<CustomerOrderBy>;
  customerId?: InputMaybe<OrderDirection>;
  id?: InputMaybe<OrderDirection>;
  note?: InputMaybe<OrderDirection>;
  status?: InputMaybe<OrderDirection>;
  version?: InputMaybe<OrderDirection>;
};

export type OrderOrderLinesCreateVerbs = {
  connect?: InputMaybe<Array<OrderLineKey>>;
  connectOrCreate?: InputMaybe<Array<OrderLineConnectOrCreateInput>>;
  create?: InputMaybe<Array<OrderLineCreateInput>>;
};

export type OrderOrderLinesUpdateVerbs = {
  connect?: InputMaybe<Array<OrderLineKey>>;
  connectOrCreate?: InputMaybe<Array<OrderLineConnectOrCreateInput>>;
  create?: InputMaybe<Array<OrderLineCreateInput>>;
  delete?: InputMaybe<Array<OrderLineKey>>;
  deleteMany?: InputMaybe<OrderLineFilter>;
  disconnect?: InputMaybe<Array<OrderLineKey>>;
  replace?: InputMaybe<Array<OrderLineSaveInput>>;
  set?: InputMaybe<Array<OrderLineKey>>;
  update?: InputMaybe<Array<OrderLineUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<OrderLineUpdateManyInput>>;
  upsert?: InputMaybe<Array<OrderLineUpsertInput>>;
};

export type OrderSaveInput = {
  customer?: InputMaybe<CustomerSaveInput>;
  customerId?: InputMaybe<Scalars['Int']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  note?: InputMaybe<Scalars['String']['input']>;
  orderLines?: InputMaybe<Array<OrderLineSaveInput>>;
  status?: InputMaybe<OrderStatus>;
  version?: InputMaybe<Scalars['Int']['input']>;
};

export type OrderStatus =
  | 'draft'
  | 'placed'
  | 'shipped';

export type OrderStatusFilter = {
  eq?: InputMaybe<OrderStatus>;
  gt?: InputMaybe<OrderStatus>;
  gte?: InputMaybe<OrderStatus>;
  in?: InputMaybe<Array<OrderStatus>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  lt?: InputMaybe<OrderStatus>;
  lte?: InputMaybe<OrderStatus>;
  ne?: InputMaybe<OrderStatus>;
  notIn?: InputMaybe<Array<OrderStatus>>;
};

export type OrderSum = {
  __typename?: 'OrderSum';
  customerId?: Maybe<Scalars['BigInt']['output']>;
  id?: Maybe<Scalars['BigInt']['output']>;
  version?: Maybe<Scalars['BigInt']['output']>;
};

export type OrderUpdateInput = {
  _inc?: InputMaybe<OrderIncInput>;
  customer?: InputMaybe<OrderCustomerUpdateVerbs>;
  customerId?: InputMaybe<Scalars['Int']['input']>;
  note?: InputMaybe<Scalars['String']['input']>;
  orderLines?: InputMaybe<OrderOrderLinesUpdateVerbs>;
  status?: InputMaybe<OrderStatus>;
};

export type OrderUpdateManyInput = {
  data: OrderUpdateInput;
  where: OrderFilter;
};

export type OrderUpdateWhereInput = {
  data: OrderUpdateInput;
  where: OrderKey;
};

export type OrderUpsertInput = {
  create: OrderCreateInput;
  update: OrderUpdateInput;
  where: OrderKey;
};

export type OrderUpsertOneInput = {
  create: OrderCreateInput;
  update: OrderUpdateInput;
};

export type OrdersPayload = {
  __typename?: 'OrdersPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<Order>;
};

export type PageInfo = {
  __typename?: 'PageInfo';
  endCursor?: Maybe<Scalars['String']['output']>;
  hasNextPage: Scalars['Boolean']['output'];
  hasPreviousPage: Scalars['Boolean']['output'];
  startCursor?: Maybe<Scalars['String']['output']>;
};

export type Product = {
  __typename?: 'Product';
  category?: Maybe<Category>;
  categoryId?: Maybe<Scalars['Int']['output']>;
  id: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  orderLines: Array<OrderLine>;
  orderLinesAggregate: OrderLineAggregate;
  orderLinesConnection: OrderLineConnection;
  price: Scalars['Decimal']['output'];
  productTags: Array<ProductTag>;
  productTagsAggregate: ProductTagAggregate;
  productTagsConnection: ProductTagConnection;
  sku: Scalars['String']['output'];
  tags: Array<Tag>;
  tagsAggregate: TagAggregate;
  tagsConnection: TagConnection;
};


export type ProductOrderLinesArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderLineOrderBy>>;
  where?: InputMaybe<OrderLineFilter>;
};


export type ProductOrderLinesAggregateArgs = {
  where?: InputMaybe<OrderLineFilter>;
};


export type ProductOrderLinesConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderLineOrderBy>>;
  where?: InputMaybe<OrderLineFilter>;
};


export type ProductProductTagsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductTagOrderBy>>;
  where?: InputMaybe<ProductTagFilter>;
};


export type ProductProductTagsAggregateArgs = {
  where?: InputMaybe<ProductTagFilter>;
};


export type ProductProductTagsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductTagOrderBy>>;
  where?: InputMaybe<ProductTagFilter>;
};


export type ProductTagsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<TagOrderBy>>;
  where?: InputMaybe<TagFilter>;
};


export type ProductTagsAggregateArgs = {
  where?: InputMaybe<TagFilter>;
};


export type ProductTagsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<TagOrderBy>>;
  where?: InputMaybe<TagFilter>;
};

export type ProductAggregate = {
  __typename?: 'ProductAggregate';
  avg: ProductAvg;
  count: Scalars['Int']['output'];
  max: ProductMinMax;
  min: ProductMinMax;
  sum: ProductSum;
};

export type ProductAvg = {
  __typename?: 'ProductAvg';
  categoryId?: Maybe<Scalars['Float']['output']>;
  id?: Maybe<Scalars['Float']['output']>;
  price?: Maybe<Scalars['Decimal']['output']>;
};

export type ProductCategoryCreateVerbs = {
  connect?: InputMaybe<CategoryKey>;
  connectOrCreate?: InputMaybe<CategoryConnectOrCreateInput>;
  create?: InputMaybe<CategoryCreateInput>;
};

export type ProductCategoryUpdateVerbs = {
  connect?: InputMaybe<CategoryKey>;
  connectOrCreate?: InputMaybe<CategoryConnectOrCreateInput>;
  create?: InputMaybe<CategoryCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<CategoryUpdateInput>;
  upsert?: InputMaybe<CategoryUpsertOneInput>;
};

export type ProductConnectOrCreateInput = {
  create: ProductCreateInput;
  where: ProductKey;
};

export type ProductConnection = {
  __typename?: 'ProductConnection';
  edges: Array<ProductEdge>;
  nodes: Array<Product>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type ProductCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  category?: InputMaybe<ProductCategoryCreateVerbs>;
  categoryId?: InputMaybe<Scalars['Int']['input']>;
  name: Scalars['String']['input'];
  orderLines?: InputMaybe<ProductOrderLinesCreateVerbs>;
  price: Scalars['Decimal']['input'];
  productTags?: InputMaybe<ProductProductTagsCreateVerbs>;
  sku: Scalars['String']['input'];
  tags?: InputMaybe<ProductTagsCreateVerbs>;
};

export type ProductEdge = {
  __typename?: 'ProductEdge';
  cursor: Scalars['String']['output'];
  node: Product;
};

export type ProductFilter = {
  AND?: InputMaybe<Array<ProductFilter>>;
  NOT?: InputMaybe<ProductFilter>;
  OR?: InputMaybe<Array<ProductFilter>>;
  category?: InputMaybe<CategoryFilter>;
  categoryId?: InputMaybe<IntFilter>;
  id?: InputMaybe<IntFilter>;
  name?: InputMaybe<StringFilter>;
  orderLines?: InputMaybe<OrderLineListFilter>;
  price?: InputMaybe<DecimalFilter>;
  productTags?: InputMaybe<ProductTagListFilter>;
  sku?: InputMaybe<StringFilter>;
  tags?: InputMaybe<TagListFilter>;
};

export type ProductIncInput = {
  categoryId?: InputMaybe<Scalars['Int']['input']>;
  price?: InputMaybe<Scalars['Decimal']['input']>;
};

export type ProductKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  sku?: InputMaybe<Scalars['String']['input']>;
};

export type ProductListFilter = {
  every?: InputMaybe<ProductFilter>;
  none?: InputMaybe<ProductFilter>;
  some?: InputMaybe<ProductFilter>;
};

export type ProductMinMax = {
  __typename?: 'ProductMinMax';
  categoryId?: Maybe<Scalars['Int']['output']>;
  id?: Maybe<Scalars['Int']['output']>;
  name?: Maybe<Scalars['String']['output']>;
  price?: Maybe<Scalars['Decimal']['output']>;
  sku?: Maybe<Scalars['String']['output']>;
};

export type ProductOrderBy = {
  category?: InputMaybe<CategoryOrderBy>;
  categoryId?: InputMaybe<OrderDirection>;
  id?: InputMaybe<OrderDirection>;
  name?: InputMaybe<OrderDirection>;
  price?: InputMaybe<OrderDirection>;
  sku?: InputMaybe<OrderDirection>;
};

export type ProductOrderLinesCreateVerbs = {
  connect?: InputMaybe<Array<OrderLineKey>>;
  connectOrCreate?: InputMaybe<Array<OrderLineConnectOrCreateInput>>;
  create?: InputMaybe<Array<OrderLineCreateInput>>;
};

export type ProductOrderLinesUpdateVerbs = {
  connect?: InputMaybe<Array<OrderLineKey>>;
  connectOrCreate?: InputMaybe<Array<OrderLineConnectOrCreateInput>>;
  create?: InputMaybe<Array<OrderLineCreateInput>>;
  delete?: InputMaybe<Array<OrderLineKey>>;
  deleteMany?: InputMaybe<OrderLineFilter>;
  disconnect?: InputMaybe<Array<OrderLineKey>>;
  replace?: InputMaybe<Array<OrderLineSaveInput>>;
  set?: InputMaybe<Array<OrderLineKey>>;
  update?: InputMaybe<Array<OrderLineUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<OrderLineUpdateManyInput>>;
  upsert?: InputMaybe<Array<OrderLineUpsertInput>>;
};

export type ProductProductTagsCreateVerbs = {
  connect?: InputMaybe<Array<ProductTagKey>>;
  connectOrCreate?: InputMaybe<Array<ProductTagConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductTagCreateInput>>;
};

export type ProductProductTagsUpdateVerbs = {
  connect?: InputMaybe<Array<ProductTagKey>>;
  connectOrCreate?: InputMaybe<Array<ProductTagConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductTagCreateInput>>;
  delete?: InputMaybe<Array<ProductTagKey>>;
  deleteMany?: InputMaybe<ProductTagFilter>;
  disconnect?: InputMaybe<Array<ProductTagKey>>;
  replace?: InputMaybe<Array<ProductTagSaveInput>>;
  set?: InputMaybe<Array<ProductTagKey>>;
  update?: InputMaybe<Array<ProductTagUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<ProductTagUpdateManyInput>>;
  upsert?: InputMaybe<Array<ProductTagUpsertInput>>;
};

export type ProductSaveInput = {
  category?: InputMaybe<CategorySaveInput>;
  categoryId?: InputMaybe<Scalars['Int']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orderLines?: InputMaybe<Array<OrderLineSaveInput>>;
  price?: InputMaybe<Scalars['Decimal']['input']>;
  productTags?: InputMaybe<Array<ProductTagSaveInput>>;
  sku?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<Array<TagSaveInput>>;
};

export type ProductSum = {
  __typename?: 'ProductSum';
  categoryId?: Maybe<Scalars['BigInt']['output']>;
  id?: Maybe<Scalars['BigInt']['output']>;
  price?: Maybe<Scalars['Decimal']['output']>;
};

export type ProductTag = {
  __typename?: 'ProductTag';
  product: Product;
  productId: Scalars['Int']['output'];
  tag: Tag;
  tagId: Scalars['Int']['output'];
};

export type ProductTagAggregate = {
  __typename?: 'ProductTagAggregate';
  avg: ProductTagAvg;
  count: Scalars['Int']['output'];
  max: ProductTagMinMax;
  min: ProductTagMinMax;
  sum: ProductTagSum;
};

export type ProductTagAvg = {
  __typename?: 'ProductTagAvg';
  productId?: Maybe<Scalars['Float']['output']>;
  tagId?: Maybe<Scalars['Float']['output']>;
};

export type ProductTagConnectOrCreateInput = {
  create: ProductTagCreateInput;
  where: ProductTagKey;
};

export type ProductTagConnection = {
  __typename?: 'ProductTagConnection';
  edges: Array<ProductTagEdge>;
  nodes: Array<ProductTag>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type ProductTagCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  product?: InputMaybe<ProductTagProductCreateVerbs>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  tag?: InputMaybe<ProductTagTagCreateVerbs>;
  tagId?: InputMaybe<Scalars['Int']['input']>;
};

export type ProductTagEdge = {
  __typename?: 'ProductTagEdge';
  cursor: Scalars['String']['output'];
  node: ProductTag;
};

export type ProductTagFilter = {
  AND?: InputMaybe<Array<ProductTagFilter>>;
  NOT?: InputMaybe<ProductTagFilter>;
  OR?: InputMaybe<Array<ProductTagFilter>>;
  product?: InputMaybe<ProductFilter>;
  productId?: InputMaybe<IntFilter>;
  tag?: InputMaybe<TagFilter>;
  tagId?: InputMaybe<IntFilter>;
};

export type ProductTagIncInput = {
  productId?: InputMaybe<Scalars['Int']['input']>;
  tagId?: InputMaybe<Scalars['Int']['input']>;
};

export type ProductTagKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  tagId?: InputMaybe<Scalars['Int']['input']>;
};

export type ProductTagListFilter = {
  every?: InputMaybe<ProductTagFilter>;
  none?: InputMaybe<ProductTagFilter>;
  some?: InputMaybe<ProductTagFilter>;
};

export type ProductTagMinMax = {
  __typename?: 'ProductTagMinMax';
  productId?: Maybe<Scalars['Int']['output']>;
  tagId?: Maybe<Scalars['Int']['output']>;
};

export type ProductTagOrderBy = {
  product?: InputMaybe<ProductOrderBy>;
  productId?: InputMaybe<OrderDirection>;
  tag?: InputMaybe<TagOrderBy>;
  tagId?: InputMaybe<OrderDirection>;
};

export type ProductTagProductCreateVerbs = {
  connect?: InputMaybe<ProductKey>;
  connectOrCreate?: InputMaybe<ProductConnectOrCreateInput>;
  create?: InputMaybe<ProductCreateInput>;
};

export type ProductTagProductUpdateVerbs = {
  connect?: InputMaybe<ProductKey>;
  connectOrCreate?: InputMaybe<ProductConnectOrCreateInput>;
  create?: InputMaybe<ProductCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<ProductUpdateInput>;
  upsert?: InputMaybe<ProductUpsertOneInput>;
};

export type ProductTagSaveInput = {
  product?: InputMaybe<ProductSaveInput>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  tag?: InputMaybe<TagSaveInput>;
  tagId?: InputMaybe<Scalars['Int']['input']>;
};

export type ProductTagSum = {
  __typename?: 'ProductTagSum';
  productId?: Maybe<Scalars['BigInt']['output']>;
  tagId?: Maybe<Scalars['BigInt']['output']>;
};

export type ProductTagTagCreateVerbs = {
  connect?: InputMaybe<TagKey>;
  connectOrCreate?: InputMaybe<TagConnectOrCreateInput>;
  create?: InputMaybe<TagCreateInput>;
};

export type ProductTagTagUpdateVerbs = {
  connect?: InputMaybe<TagKey>;
  connectOrCreate?: InputMaybe<TagConnectOrCreateInput>;
  create?: InputMaybe<TagCreateInput>;
  delete?: InputMaybe<Scalars['Boolean']['input']>;
  disconnect?: InputMaybe<Scalars['Boolean']['input']>;
  update?: InputMaybe<TagUpdateInput>;
  upsert?: InputMaybe<TagUpsertOneInput>;
};

export type ProductTagUpdateInput = {
  _inc?: InputMaybe<ProductTagIncInput>;
  product?: InputMaybe<ProductTagProductUpdateVerbs>;
  productId?: InputMaybe<Scalars['Int']['input']>;
  tag?: InputMaybe<ProductTagTagUpdateVerbs>;
  tagId?: InputMaybe<Scalars['Int']['input']>;
};

export type ProductTagUpdateManyInput = {
  data: ProductTagUpdateInput;
  where: ProductTagFilter;
};

export type ProductTagUpdateWhereInput = {
  data: ProductTagUpdateInput;
  where: ProductTagKey;
};

export type ProductTagUpsertInput = {
  create: ProductTagCreateInput;
  update: ProductTagUpdateInput;
  where: ProductTagKey;
};

export type ProductTagsCreateVerbs = {
  connect?: InputMaybe<Array<TagKey>>;
  connectOrCreate?: InputMaybe<Array<TagConnectOrCreateInput>>;
  create?: InputMaybe<Array<TagCreateInput>>;
};

export type ProductTagsPayload = {
  __typename?: 'ProductTagsPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<ProductTag>;
};

export type ProductTagsUpdateVerbs = {
  connect?: InputMaybe<Array<TagKey>>;
  connectOrCreate?: InputMaybe<Array<TagConnectOrCreateInput>>;
  create?: InputMaybe<Array<TagCreateInput>>;
  delete?: InputMaybe<Array<TagKey>>;
  deleteMany?: InputMaybe<TagFilter>;
  disconnect?: InputMaybe<Array<TagKey>>;
  replace?: InputMaybe<Array<TagSaveInput>>;
  set?: InputMaybe<Array<TagKey>>;
  update?: InputMaybe<Array<TagUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<TagUpdateManyInput>>;
  upsert?: InputMaybe<Array<TagUpsertInput>>;
};

export type ProductUpdateInput = {
  _inc?: InputMaybe<ProductIncInput>;
  category?: InputMaybe<ProductCategoryUpdateVerbs>;
  categoryId?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  orderLines?: InputMaybe<ProductOrderLinesUpdateVerbs>;
  price?: InputMaybe<Scalars['Decimal']['input']>;
  productTags?: InputMaybe<ProductProductTagsUpdateVerbs>;
  sku?: InputMaybe<Scalars['String']['input']>;
  tags?: InputMaybe<ProductTagsUpdateVerbs>;
};

export type ProductUpdateManyInput = {
  data: ProductUpdateInput;
  where: ProductFilter;
};

export type ProductUpdateWhereInput = {
  data: ProductUpdateInput;
  where: ProductKey;
};

export type ProductUpsertInput = {
  create: ProductCreateInput;
  update: ProductUpdateInput;
  where: ProductKey;
};

export type ProductUpsertOneInput = {
  create: ProductCreateInput;
  update: ProductUpdateInput;
};

export type ProductsPayload = {
  __typename?: 'ProductsPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<Product>;
};

export type Query = {
  __typename?: 'Query';
  address?: Maybe<Address>;
  addresses: Array<Address>;
  addressesAggregate: AddressAggregate;
  addressesConnection: AddressConnection;
  categories: Array<Category>;
  categoriesAggregate: CategoryAggregate;
  categoriesConnection: CategoryConnection;
  category?: Maybe<Category>;
  customer?: Maybe<Customer>;
  customers: Array<Customer>;
  customersAggregate: CustomerAggregate;
  customersConnection: CustomerConnection;
  lineOption?: Maybe<LineOption>;
  lineOptions: Array<LineOption>;
  lineOptionsAggregate: LineOptionAggregate;
  lineOptionsConnection: LineOptionConnection;
  order?: Maybe<Order>;
  orderLine?: Maybe<OrderLine>;
  orderLines: Array<OrderLine>;
  orderLinesAggregate: OrderLineAggregate;
  orderLinesConnection: OrderLineConnection;
  orders: Array<Order>;
  ordersAggregate: OrderAggregate;
  ordersConnection: OrderConnection;
  product?: Maybe<Product>;
  productTag?: Maybe<ProductTag>;
  productTags: Array<ProductTag>;
  productTagsAggregate: ProductTagAggregate;
  productTagsConnection: ProductTagConnection;
  products: Array<Product>;
  productsAggregate: ProductAggregate;
  productsConnection: ProductConnection;
  tag?: Maybe<Tag>;
  tags: Array<Tag>;
  tagsAggregate: TagAggregate;
  tagsConnection: TagConnection;
};


export type QueryAddressArgs = {
  where: AddressKey;
};


export type QueryAddressesArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<AddressOrderBy>>;
  where?: InputMaybe<AddressFilter>;
};


export type QueryAddressesAggregateArgs = {
  where?: InputMaybe<AddressFilter>;
};


export type QueryAddressesConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<AddressOrderBy>>;
  where?: InputMaybe<AddressFilter>;
};


export type QueryCategoriesArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<CategoryOrderBy>>;
  where?: InputMaybe<CategoryFilter>;
};


export type QueryCategoriesAggregateArgs = {
  where?: InputMaybe<CategoryFilter>;
};


export type QueryCategoriesConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<CategoryOrderBy>>;
  where?: InputMaybe<CategoryFilter>;
};


export type QueryCategoryArgs = {
  where: CategoryKey;
};


export type QueryCustomerArgs = {
  where: CustomerKey;
};


export type QueryCustomersArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<CustomerOrderBy>>;
  where?: InputMaybe<CustomerFilter>;
};


export type QueryCustomersAggregateArgs = {
  where?: InputMaybe<CustomerFilter>;
};


export type QueryCustomersConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<CustomerOrderBy>>;
  where?: InputMaybe<CustomerFilter>;
};


export type QueryLineOptionArgs = {
  where: LineOptionKey;
};


export type QueryLineOptionsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<LineOptionOrderBy>>;
  where?: InputMaybe<LineOptionFilter>;
};


export type QueryLineOptionsAggregateArgs = {
  where?: InputMaybe<LineOptionFilter>;
};


export type QueryLineOptionsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<LineOptionOrderBy>>;
  where?: InputMaybe<LineOptionFilter>;
};


export type QueryOrderArgs = {
  where: OrderKey;
};


export type QueryOrderLineArgs = {
  where: OrderLineKey;
};


export type QueryOrderLinesArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderLineOrderBy>>;
  where?: InputMaybe<OrderLineFilter>;
};


export type QueryOrderLinesAggregateArgs = {
  where?: InputMaybe<OrderLineFilter>;
};


export type QueryOrderLinesConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderLineOrderBy>>;
  where?: InputMaybe<OrderLineFilter>;
};


export type QueryOrdersArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderOrderBy>>;
  where?: InputMaybe<OrderFilter>;
};


export type QueryOrdersAggregateArgs = {
  where?: InputMaybe<OrderFilter>;
};


export type QueryOrdersConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<OrderOrderBy>>;
  where?: InputMaybe<OrderFilter>;
};


export type QueryProductArgs = {
  where: ProductKey;
};


export type QueryProductTagArgs = {
  where: ProductTagKey;
};


export type QueryProductTagsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductTagOrderBy>>;
  where?: InputMaybe<ProductTagFilter>;
};


export type QueryProductTagsAggregateArgs = {
  where?: InputMaybe<ProductTagFilter>;
};


export type QueryProductTagsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductTagOrderBy>>;
  where?: InputMaybe<ProductTagFilter>;
};


export type QueryProductsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductOrderBy>>;
  where?: InputMaybe<ProductFilter>;
};


export type QueryProductsAggregateArgs = {
  where?: InputMaybe<ProductFilter>;
};


export type QueryProductsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductOrderBy>>;
  where?: InputMaybe<ProductFilter>;
};


export type QueryTagArgs = {
  where: TagKey;
};


export type QueryTagsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<TagOrderBy>>;
  where?: InputMaybe<TagFilter>;
};


export type QueryTagsAggregateArgs = {
  where?: InputMaybe<TagFilter>;
};


export type QueryTagsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<TagOrderBy>>;
  where?: InputMaybe<TagFilter>;
};

export type StringFilter = {
  contains?: InputMaybe<Scalars['String']['input']>;
  endsWith?: InputMaybe<Scalars['String']['input']>;
  eq?: InputMaybe<Scalars['String']['input']>;
  gt?: InputMaybe<Scalars['String']['input']>;
  gte?: InputMaybe<Scalars['String']['input']>;
  ilike?: InputMaybe<Scalars['String']['input']>;
  in?: InputMaybe<Array<Scalars['String']['input']>>;
  isNull?: InputMaybe<Scalars['Boolean']['input']>;
  like?: InputMaybe<Scalars['String']['input']>;
  lt?: InputMaybe<Scalars['String']['input']>;
  lte?: InputMaybe<Scalars['String']['input']>;
  ne?: InputMaybe<Scalars['String']['input']>;
  notIn?: InputMaybe<Array<Scalars['String']['input']>>;
  startsWith?: InputMaybe<Scalars['String']['input']>;
};

export type Tag = {
  __typename?: 'Tag';
  id: Scalars['Int']['output'];
  name: Scalars['String']['output'];
  productTags: Array<ProductTag>;
  productTagsAggregate: ProductTagAggregate;
  productTagsConnection: ProductTagConnection;
  products: Array<Product>;
  productsAggregate: ProductAggregate;
  productsConnection: ProductConnection;
};


export type TagProductTagsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductTagOrderBy>>;
  where?: InputMaybe<ProductTagFilter>;
};


export type TagProductTagsAggregateArgs = {
  where?: InputMaybe<ProductTagFilter>;
};


export type TagProductTagsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductTagOrderBy>>;
  where?: InputMaybe<ProductTagFilter>;
};


export type TagProductsArgs = {
  limit?: InputMaybe<Scalars['Int']['input']>;
  offset?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductOrderBy>>;
  where?: InputMaybe<ProductFilter>;
};


export type TagProductsAggregateArgs = {
  where?: InputMaybe<ProductFilter>;
};


export type TagProductsConnectionArgs = {
  after?: InputMaybe<Scalars['String']['input']>;
  before?: InputMaybe<Scalars['String']['input']>;
  first?: InputMaybe<Scalars['Int']['input']>;
  last?: InputMaybe<Scalars['Int']['input']>;
  orderBy?: InputMaybe<Array<ProductOrderBy>>;
  where?: InputMaybe<ProductFilter>;
};

export type TagAggregate = {
  __typename?: 'TagAggregate';
  avg: TagAvg;
  count: Scalars['Int']['output'];
  max: TagMinMax;
  min: TagMinMax;
  sum: TagSum;
};

export type TagAvg = {
  __typename?: 'TagAvg';
  id?: Maybe<Scalars['Float']['output']>;
};

export type TagConnectOrCreateInput = {
  create: TagCreateInput;
  where: TagKey;
};

export type TagConnection = {
  __typename?: 'TagConnection';
  edges: Array<TagEdge>;
  nodes: Array<Tag>;
  pageInfo: PageInfo;
  totalCount: Scalars['Int']['output'];
};

export type TagCreateInput = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  name: Scalars['String']['input'];
  productTags?: InputMaybe<TagProductTagsCreateVerbs>;
  products?: InputMaybe<TagProductsCreateVerbs>;
};

export type TagEdge = {
  __typename?: 'TagEdge';
  cursor: Scalars['String']['output'];
  node: Tag;
};

export type TagFilter = {
  AND?: InputMaybe<Array<TagFilter>>;
  NOT?: InputMaybe<TagFilter>;
  OR?: InputMaybe<Array<TagFilter>>;
  id?: InputMaybe<IntFilter>;
  name?: InputMaybe<StringFilter>;
  productTags?: InputMaybe<ProductTagListFilter>;
  products?: InputMaybe<ProductListFilter>;
};

export type TagKey = {
  _ref?: InputMaybe<Scalars['String']['input']>;
  id?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
};

export type TagListFilter = {
  every?: InputMaybe<TagFilter>;
  none?: InputMaybe<TagFilter>;
  some?: InputMaybe<TagFilter>;
};

export type TagMinMax = {
  __typename?: 'TagMinMax';
  id?: Maybe<Scalars['Int']['output']>;
  name?: Maybe<Scalars['String']['output']>;
};

export type TagOrderBy = {
  id?: InputMaybe<OrderDirection>;
  name?: InputMaybe<OrderDirection>;
};

export type TagProductTagsCreateVerbs = {
  connect?: InputMaybe<Array<ProductTagKey>>;
  connectOrCreate?: InputMaybe<Array<ProductTagConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductTagCreateInput>>;
};

export type TagProductTagsUpdateVerbs = {
  connect?: InputMaybe<Array<ProductTagKey>>;
  connectOrCreate?: InputMaybe<Array<ProductTagConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductTagCreateInput>>;
  delete?: InputMaybe<Array<ProductTagKey>>;
  deleteMany?: InputMaybe<ProductTagFilter>;
  disconnect?: InputMaybe<Array<ProductTagKey>>;
  replace?: InputMaybe<Array<ProductTagSaveInput>>;
  set?: InputMaybe<Array<ProductTagKey>>;
  update?: InputMaybe<Array<ProductTagUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<ProductTagUpdateManyInput>>;
  upsert?: InputMaybe<Array<ProductTagUpsertInput>>;
};

export type TagProductsCreateVerbs = {
  connect?: InputMaybe<Array<ProductKey>>;
  connectOrCreate?: InputMaybe<Array<ProductConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductCreateInput>>;
};

export type TagProductsUpdateVerbs = {
  connect?: InputMaybe<Array<ProductKey>>;
  connectOrCreate?: InputMaybe<Array<ProductConnectOrCreateInput>>;
  create?: InputMaybe<Array<ProductCreateInput>>;
  delete?: InputMaybe<Array<ProductKey>>;
  deleteMany?: InputMaybe<ProductFilter>;
  disconnect?: InputMaybe<Array<ProductKey>>;
  replace?: InputMaybe<Array<ProductSaveInput>>;
  set?: InputMaybe<Array<ProductKey>>;
  update?: InputMaybe<Array<ProductUpdateWhereInput>>;
  updateMany?: InputMaybe<Array<ProductUpdateManyInput>>;
  upsert?: InputMaybe<Array<ProductUpsertInput>>;
};

export type TagSaveInput = {
  id?: InputMaybe<Scalars['Int']['input']>;
  name?: InputMaybe<Scalars['String']['input']>;
  productTags?: InputMaybe<Array<ProductTagSaveInput>>;
  products?: InputMaybe<Array<ProductSaveInput>>;
};

export type TagSum = {
  __typename?: 'TagSum';
  id?: Maybe<Scalars['BigInt']['output']>;
};

export type TagUpdateInput = {
  name?: InputMaybe<Scalars['String']['input']>;
  productTags?: InputMaybe<TagProductTagsUpdateVerbs>;
  products?: InputMaybe<TagProductsUpdateVerbs>;
};

export type TagUpdateManyInput = {
  data: TagUpdateInput;
  where: TagFilter;
};

export type TagUpdateWhereInput = {
  data: TagUpdateInput;
  where: TagKey;
};

export type TagUpsertInput = {
  create: TagCreateInput;
  update: TagUpdateInput;
  where: TagKey;
};

export type TagUpsertOneInput = {
  create: TagCreateInput;
  update: TagUpdateInput;
};

export type TagsPayload = {
  __typename?: 'TagsPayload';
  changes: Array<ChangeCount>;
  count: Scalars['Int']['output'];
  nodes: Array<Tag>;
};

export type ShopQueryVariables = Exact<{ [key: string]: never; }>;


export type ShopQuery = { __typename?: 'Query', orders: Array<{ __typename?: 'Order', id: number, status: OrderStatus }>, products: Array<{ __typename?: 'Product', id: number, name: string, price: string }> };

export type EditedOrderFragment = { __typename?: 'Order', id: number, version: number, status: OrderStatus, note?: string | null, customer?: { __typename?: 'Customer', name: string } | null, orderLines: Array<{ __typename?: 'OrderLine', lineNo: number, position: number, productId: number, qty: number, lineOptions: Array<{ __typename?: 'LineOption', name: string, value: string }> }> };

export type LoadOrderQueryVariables = Exact<{
  id: Scalars['Int']['input'];
}>;


export type LoadOrderQuery = { __typename?: 'Query', order?: { __typename?: 'Order', id: number, version: number, status: OrderStatus, note?: string | null, customer?: { __typename?: 'Customer', name: string } | null, orderLines: Array<{ __typename?: 'OrderLine', lineNo: number, position: number, productId: number, qty: number, lineOptions: Array<{ __typename?: 'LineOption', name: string, value: string }> }> } | null };

export type PreviewOrderMutationVariables = Exact<{
  data: OrderSaveInput;
}>;


export type PreviewOrderMutation = { __typename?: 'Mutation', saveOrder?: { __typename?: 'Order', version: number } | null };

export type SaveOrderMutationVariables = Exact<{
  data: OrderSaveInput;
}>;


export type SaveOrderMutation = { __typename?: 'Mutation', saveOrder?: { __typename?: 'Order', id: number, version: number, status: OrderStatus, note?: string | null, customer?: { __typename?: 'Customer', name: string } | null, orderLines: Array<{ __typename?: 'OrderLine', lineNo: number, position: number, productId: number, qty: number, lineOptions: Array<{ __typename?: 'LineOption', name: string, value: string }> }> } | null };

export const EditedOrderFragmentDoc = {"kind":"Document","definitions":[{"kind":"FragmentDefinition","name":{"kind":"Name","value":"EditedOrder"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"note"}},{"kind":"Field","name":{"kind":"Name","value":"customer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"orderLines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"lineNo"}},{"kind":"Field","name":{"kind":"Name","value":"position"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"qty"}},{"kind":"Field","name":{"kind":"Name","value":"lineOptions"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}}]}}]}}]} as unknown as DocumentNode<EditedOrderFragment, unknown>;
export const ShopDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"Shop"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"orders"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"limit"},"value":{"kind":"IntValue","value":"20"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"status"}}]}},{"kind":"Field","name":{"kind":"Name","value":"products"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"orderBy"},"value":{"kind":"ListValue","values":[{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"name"},"value":{"kind":"EnumValue","value":"ASC"}}]}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"price"}}]}}]}}]} as unknown as DocumentNode<ShopQuery, ShopQueryVariables>;
export const LoadOrderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"query","name":{"kind":"Name","value":"LoadOrder"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"id"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"Int"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"order"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"where"},"value":{"kind":"ObjectValue","fields":[{"kind":"ObjectField","name":{"kind":"Name","value":"id"},"value":{"kind":"Variable","name":{"kind":"Name","value":"id"}}}]}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"EditedOrder"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"EditedOrder"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"note"}},{"kind":"Field","name":{"kind":"Name","value":"customer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"orderLines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"lineNo"}},{"kind":"Field","name":{"kind":"Name","value":"position"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"qty"}},{"kind":"Field","name":{"kind":"Name","value":"lineOptions"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}}]}}]}}]} as unknown as DocumentNode<LoadOrderQuery, LoadOrderQueryVariables>;
export const PreviewOrderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"PreviewOrder"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"data"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"OrderSaveInput"}}}}],"directives":[{"kind":"Directive","name":{"kind":"Name","value":"dryRun"}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"saveOrder"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"data"},"value":{"kind":"Variable","name":{"kind":"Name","value":"data"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"version"}}]}}]}}]} as unknown as DocumentNode<PreviewOrderMutation, PreviewOrderMutationVariables>;
export const SaveOrderDocument = {"kind":"Document","definitions":[{"kind":"OperationDefinition","operation":"mutation","name":{"kind":"Name","value":"SaveOrder"},"variableDefinitions":[{"kind":"VariableDefinition","variable":{"kind":"Variable","name":{"kind":"Name","value":"data"}},"type":{"kind":"NonNullType","type":{"kind":"NamedType","name":{"kind":"Name","value":"OrderSaveInput"}}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"saveOrder"},"arguments":[{"kind":"Argument","name":{"kind":"Name","value":"data"},"value":{"kind":"Variable","name":{"kind":"Name","value":"data"}}}],"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"FragmentSpread","name":{"kind":"Name","value":"EditedOrder"}}]}}]}},{"kind":"FragmentDefinition","name":{"kind":"Name","value":"EditedOrder"},"typeCondition":{"kind":"NamedType","name":{"kind":"Name","value":"Order"}},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"id"}},{"kind":"Field","name":{"kind":"Name","value":"version"}},{"kind":"Field","name":{"kind":"Name","value":"status"}},{"kind":"Field","name":{"kind":"Name","value":"note"}},{"kind":"Field","name":{"kind":"Name","value":"customer"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}}]}},{"kind":"Field","name":{"kind":"Name","value":"orderLines"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"lineNo"}},{"kind":"Field","name":{"kind":"Name","value":"position"}},{"kind":"Field","name":{"kind":"Name","value":"productId"}},{"kind":"Field","name":{"kind":"Name","value":"qty"}},{"kind":"Field","name":{"kind":"Name","value":"lineOptions"},"selectionSet":{"kind":"SelectionSet","selections":[{"kind":"Field","name":{"kind":"Name","value":"name"}},{"kind":"Field","name":{"kind":"Name","value":"value"}}]}}]}}]}}]} as unknown as DocumentNode<SaveOrderMutation, SaveOrderMutationVariables>;