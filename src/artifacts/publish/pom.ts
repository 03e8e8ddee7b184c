import type { StubId } from '../id.ts';
import { pomPath } from '../maven/layout.ts';
import type { Destination } from './destination.ts';

/** Adds a POM where there is none. The producer's own stays as it is, and so do its checksums. */
export async function ensurePom(destination: Destination, id: StubId): Promise<boolean> {
  const pom = stubsPom(id);
  const present = await destination.repository.read(pomPath(id));
  if (present && !present.equals(pom)) return false;
  return destination.put(pomPath(id), pom, present);
}

/** The packaging says that there is no main jar. The parts of an id need no escaping. */
export function stubsPom({ group, artifact, version }: StubId): Buffer {
  return Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>${group}</groupId>
  <artifactId>${artifact}</artifactId>
  <version>${version}</version>
  <packaging>pom</packaging>
  <description>Stubs, published by Stubwright</description>
</project>
`);
}
