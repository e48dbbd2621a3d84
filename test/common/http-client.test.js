import { HttpClient } from '../../dist/modules/common/http/http-client.js';
import { requestedPause } from '../../dist/modules/common/http/rate-limit.js';
import { expect, frames, mock, until } from '../support/index.js';

const quick = (options) => new HttpClient({ retryDelay: 0.01, ...options });
const TEXT = { 'content-type': 'application/json' };

describe('HttpClient', () => {
  it('sends each method with headers and a body, and gives status, headers, data and tag', async () => {
    const { url, requests } = await mock({ status: 201, json: { fine: true }, headers: { 'x-answer': '42' } });
    const http = quick();
    const response = await http.post(url, { a: 1 }, { headers: { 'x-ask': 'b' }, tag: 'mine', responseType: 'json' });
    expect(response).to.deep.include({ ok: true, status: 201, data: { fine: true }, tag: 'mine', error: undefined });
    expect(response.headers.get('x-answer')).to.equal('42');
    await http.put(url, 'plain');
    await http.delete(url);
    expect((await http.get(url)).data).to.equal('{"fine":true}');
    const log = await requests();
    expect(log.map(({ method, body }) => method + body)).to.eql(['POST{"a":1}', 'PUTplain', 'DELETE', 'GET']);
    expect(log[0].headers).to.include({ 'x-ask': 'b', 'content-type': 'application/json' });
  });

  it('bounds its queue, lets immediate requests pass, and aborts by tag or signal', async () => {
    const [held, free] = [await mock({ hold: true }), await mock({ text: 'now' })];
    const [http, stop] = [quick({ concurrency: 1, maxQueued: 2 }), new AbortController()];
    const pending = [http.get(held.url, { tag: 'a' }), http.get(free.url, { signal: stop.signal }), http.get(free.url)];
    expect((await http.get(free.url)).error.code).to.equal('queue-full');
    expect((await http.get(free.url, { immediate: true })).data).to.equal('now');
    expect(await free.requests()).to.have.length(1);
    stop.abort();
    http.abort('a');
    expect((await Promise.all(pending)).map(({ error }) => error?.code)).to.eql(['aborted', 'aborted', undefined]);
    await held.release();
  });

  it('tells a silent server from a stalled body and a cut one', async () => {
    const failure = async (reply, options) =>
      (
        await quick({ retries: 0, ...options }).get(
          (await mock({ text: 'x'.repeat(9000), headers: TEXT, ...reply })).url,
        )
      ).error;
    expect((await failure({ hold: true }, { connectTimeout: 0.05 })).message).to.include('did not answer for 0.05 s');
    expect((await failure({ stall: true }, { readTimeout: 0.05 })).message).to.include('stalled for 0.05 s');
    expect((await failure({ cut: true })).code).to.equal('network');
    expect((await failure({ endless: true }, { maxBytes: 2e6 })).code).to.equal('too-large');
    expect((await quick().get('http://[')).error.message).to.include('not a URL');
  });

  it('reports progress', async () => {
    const seen = [];
    await quick().get((await mock({ text: 'x'.repeat(500_000) })).url, {
      onProgress: (...progress) => seen.push(progress),
    });
    expect(seen.at(-1)).to.eql([500_000, 500_000]);
  });

  it('retries a GET with back-off, but never a POST or a 401', async () => {
    const flaky = await mock([{ status: 500 }, { cut: true, text: 'partial' }, { text: 'at last' }]);
    expect((await quick({ retryDelay: 0.05 }).get(flaky.url)).data).to.equal('at last');
    const [, second, third] = await flaky.requests();
    expect(third.at - second.at).to.be.at.least(95);
    for (const [method, status] of [
      ['POST', 500],
      ['GET', 401],
    ]) {
      const { url, requests } = await mock({ status, text: 'why' });
      const response = await quick().request(`${url}?access_token=hush`, { method });
      expect(response).to.include({ ok: false, status, data: 'why' });
      expect(response.error.message + response.error.url)
        .to.include(String(status))
        .and.not.to.include('hush');
      expect(await requests()).to.have.length(1);
    }
  });

  it('sits out a short rate limit, and does not knock during a long one', async () => {
    const brief = await mock([{ status: 429, headers: { 'retry-after': '1' } }, { text: 'ok' }]);
    expect((await quick().get(brief.url)).ok).to.equal(true);
    const [first, second] = await brief.requests();
    expect(second.at - first.at).to.be.at.least(990);
    const reset = new Date(Date.now() + 300_000).toISOString();
    const [long, http] = [
      await mock({ headers: { 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': reset } }),
      quick(),
    ];
    await http.get(long.url);
    expect((await http.get(long.url)).error.message).to.include('rate-limited');
    expect(await long.requests()).to.have.length(1);
  });

  it('reads every form of rate-limit header', () => {
    const pause = (headers) => requestedPause(429, new Headers({ date: 'Sat, 01 Aug 2026 13:59:00 GMT', ...headers }));
    expect(pause({ 'retry-after': 'Sat, 01 Aug 2026 13:59:30 GMT' })).to.equal(30);
    expect(pause({ 'x-ratelimit-reset': '2026-08-01T14:00:00Z' })).to.equal(60);
    expect(pause({ 'x-ratelimit-reset': String(Date.UTC(2026, 7, 1, 14) / 1000) })).to.equal(60);
    expect([pause({ 'ratelimit-reset': '7' }), pause({ 'retry-after': 'soon' })]).to.eql([7, 0]);
  });

  it('does not carry headers through a redirect to another origin', async () => {
    const elsewhere = await mock({ text: 'there' }, 1);
    const { url } = await mock({ status: 302, headers: { location: elsewhere.url } });
    expect((await quick({ retries: 0 }).get(url, { headers: { 'x-key': 'hush' } })).error.message).to.include(
      'redirect',
    );
    await frames(2);
    expect(await elsewhere.requests()).to.have.length(0);
    await until(async () => (await quick().get(url)).data === 'there');
  });

  it('carries the caller’s own data to the response, also of a failure', async () => {
    const server = await mock([{ text: 'Fine' }, { status: 404 }]);
    const userData = { slot: 3 };
    for (const ok of [true, false])
      expect(await new HttpClient().post(server.url, 'Hello', { userData })).to.include({ ok, userData });
    expect(JSON.stringify(await server.requests())).not.to.include('slot');
  });
});
