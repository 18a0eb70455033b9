import { type GraphiQLOptions, renderGraphiQL as renderFromCdn } from 'graphql-yoga';
import { isInstalled, majorVersion } from './optional.ts';

const OFFLINE_GRAPHIQL = '@graphql-yoga/render-graphiql';

export function graphiqlNotice(): string | undefined {
  if (isInstalled(OFFLINE_GRAPHIQL)) return undefined;
  // That package has no release for later versions of Yoga.
  const remedy = majorVersion('graphql-yoga') === 5 ? ` To have it offline: npm install -D ${OFFLINE_GRAPHIQL}` : '';
  return `GraphiQL loads from a CDN.${remedy}`;
}

/** The whole of GraphiQL in one page where its package is installed, and otherwise a page that loads it from a CDN. */
export async function graphiqlPage(options: GraphiQLOptions = {}): Promise<string> {
  const { renderGraphiQL } = isInstalled(OFFLINE_GRAPHIQL)
    ? await import('@graphql-yoga/render-graphiql')
    : { renderGraphiQL: renderFromCdn };
  return renderGraphiQL({ title: 'writeset', ...options });
}
