import { type GraphiQLOptions, renderGraphiQL as renderFromCdn } from 'graphql-yoga';
import { isInstalled } from './optional.ts';

export const OFFLINE_GRAPHIQL = '@graphql-yoga/render-graphiql';

/** The whole of GraphiQL in one page where its package is installed, and otherwise a page that loads it from a CDN. */
export async function graphiqlPage(options: GraphiQLOptions = {}): Promise<string> {
  const { renderGraphiQL } = isInstalled(OFFLINE_GRAPHIQL)
    ? await import('@graphql-yoga/render-graphiql')
    : { renderGraphiQL: renderFromCdn };
  return renderGraphiQL({ title: 'writeset', ...options });
}
