import { messageOf } from '../base/error.ts';
import type { ReceivedRequest } from '../wiremock/match/received.ts';
import type { StubMapping } from '../wiremock/model.ts';
import { CrowdedRoutes } from './crowded-routes.ts';
import { RouteIndex } from './route-index.ts';
import { Scenarios } from './scenarios.ts';
import { byPrecedence, createStub, type Stub, stubName } from './stub.ts';

/** The stubs in service: those that the server was given, and those added since. */
export class StubStore {
  readonly scenarios = new Scenarios();
  #index = new RouteIndex();
  #crowds = new CrowdedRoutes();
  #byId = new Map<string, Stub>();
  #loaded: Stub[] = [];
  #nextOrder = 0;
  #revision = 0;

  /** Rises with each change to the set of stubs. */
  get revision(): number {
    return this.#revision;
  }

  get index(): RouteIndex {
    return this.#index;
  }

  /** Replaces the server's own mappings. Added stubs stay, and stay the newer. */
  load(mappings: StubMapping[]): void {
    this.#loaded = mappings.map((mapping, at) =>
      createStub(mapping, at - mappings.length, 'loaded'),
    );
    this.#rebuild([...this.#loaded, ...this.#added()]);
  }

  /** Back to the server's own mappings and the persistent ones, as WireMock does. */
  reset(): void {
    this.#rebuild([...this.#loaded, ...this.#added().filter(({ mapping }) => mapping.persistent)]);
    this.scenarios.reset();
  }

  /** Adds a stub, or replaces the one with its id and takes its place among equals. */
  put(mapping: StubMapping): void {
    const previous = this.#byId.get(mapping.id);
    if (previous) this.#index.remove(previous);
    const stub = createStub(mapping, previous?.order ?? this.#nextOrder++, 'added');
    this.#byId.set(mapping.id, stub);
    this.#index.add(stub);
    this.#crowds = new CrowdedRoutes();
    this.#revision++;
  }

  remove(ids: string[]): void {
    for (const id of ids) {
      const stub = this.#byId.get(id);
      if (stub) this.#index.remove(stub);
      this.#byId.delete(id);
    }
    this.#crowds = new CrowdedRoutes();
    this.#revision++;
    this.scenarios.keepOnly(this.#byId.values());
  }

  get(id: string): StubMapping | undefined {
    return this.#byId.get(id)?.mapping;
  }

  find(id: string): Stub | undefined {
    return this.#byId.get(id);
  }

  /** In order of precedence. */
  all(): Stub[] {
    return [...this.#byId.values()].sort(byPrecedence);
  }

  list(): StubMapping[] {
    return this.all().map(({ mapping }) => mapping);
  }

  /** Throws where a stub that might have answered cannot be matched. */
  match(request: ReceivedRequest): Stub | undefined {
    const candidates = this.#index.candidates(request.raw.method, request.path);
    for (const { stub, exact } of this.#crowds.narrow(candidates, request)) {
      if (!this.scenarios.allows(stub.mapping)) continue;
      try {
        if (exact ? stub.matcher.matchesBeyondRoute(request) : stub.matcher.matches(request))
          return stub;
      } catch (error) {
        throw new Error(
          `The stub "${stubName(stub.mapping)}" cannot be matched: ${messageOf(error)}`,
        );
      }
    }
    return undefined;
  }

  #added(): Stub[] {
    return [...this.#byId.values()].filter(({ source }) => source === 'added');
  }

  #rebuild(stubs: Stub[]): void {
    this.#byId = new Map(stubs.map((stub) => [stub.mapping.id, stub]));
    this.#index = new RouteIndex();
    this.#revision++;
    for (const stub of this.#byId.values()) this.#index.add(stub);
    this.scenarios.keepOnly(this.#byId.values());
  }
}
