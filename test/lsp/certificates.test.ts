import assert from 'node:assert/strict';
import { verify } from '../../server/src/optimizer/certificate';
import { projectEditor } from '../support/project-editor';

async function certificateOfAll(text: string) {
  const { open } = await projectEditor({ 'a.gimel': text });
  return (await open('a.gimel')).request('gimel/certificateOfAll');
}

describe('the certificate of a fix-all', () => {
  it('holds every step, and verifies', async () => {
    const { file } = await certificateOfAll('main = let a = ref 1 in let b = ref 2 in 3');
    const certificate = JSON.parse(file);
    assert.equal(certificate.after, 'main = 3');
    assert.equal(verify(certificate), 2);
  });

  it('is refused where no law applies', async () =>
    assert.deepEqual(await certificateOfAll('main = 3'), {
      refused: 'No optimization applies to this file.',
    }));
});
