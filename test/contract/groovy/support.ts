import { expect } from 'vitest';
import { load } from '../support.ts';

/** Groovy as it is written, but for `#{`, which stands for the start of an interpolation. */
export function groovy(strings) {
  return strings.raw.join('').replaceAll('#{', '${');
}

export function http(request = '', response = '') {
  return `Contract.make {
  request { method 'POST'; url '/a'; ${request} }
  response { status 200; ${response} }
}`;
}

/** The one contract or message in `script`, which must read with no finding. */
export async function loadGroovy(script, otherFiles = {}) {
  const { contracts, messages, findings } = await load({ 'one.groovy': script, ...otherFiles });
  expect(findings).toEqual([]);
  expect([...contracts, ...messages]).toHaveLength(1);
  return contracts[0] ?? messages[0];
}

export const ORDER = groovy`package shop.orders

import org.springframework.cloud.contract.spec.Contract
import static org.springframework.http.HttpStatus.CREATED

final String root = '/shops'
def line = { int n -> [sku: "S-$n", price: n * 1.50] }

Contract.make {
  name 'place order'
  priority = 2
  request {
    method POST()
    urlPath("$root/#{value(consumer(regex('[0-9]+')), producer(7))}/orders") {
      queryParameters {
        parameter 'dry': $(c(matching('true|false')), p('true'))
        parameter 'debug', absent()
      }
    }
    headers { contentType applicationJson() }
    cookies { cookie session: anyUuid() }
    body lines: (1..2).collect(line), note: $(optional('rush'))
  }
  response {
    status CREATED.value()
    body """
      { "id": #{anyPositiveInt()},
        "state": "#{value(stub('open'), test(~/open|paid/))}",
        "tags": ["new"] }
    """.stripIndent()
    testMatchers { jsonPath('tags', byType { minOccurrence 1 }) }
  }
}
`;
