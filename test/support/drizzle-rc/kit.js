export * from 'drizzle-kit/api-postgres';
