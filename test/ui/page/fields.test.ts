import { expect, it } from 'vitest';
import { draftOf, fieldsOf } from '../../../src/ui/page/send/fields.ts';

const upload = {
  method: 'POST',
  url: '/files',
  headers: [['Link', '<https://shop.example:8443/a>']],
  body: '--b\r\n\r\none\ntwo\r\n--b--',
};

it('sends a draft that was not edited as it came', () => {
  expect(draftOf(fieldsOf(upload), upload)).toEqual(upload);
});

it('gives an edited multipart body its CRLF line ends back', () => {
  const edited = { ...fieldsOf(upload), body: '--b\n\nthree\n--b--' };
  expect(draftOf(edited, upload).body).toBe('--b\r\n\r\nthree\r\n--b--');
});
