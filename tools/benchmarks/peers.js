// usage: node peers.js sharp|resvg-js JOBS.json WORKERS
// Converts the jobs in one warm process, and prints the seconds that this took.
const fs = require('fs');
const sharp = require('sharp');
const resvg = require('@resvg/resvg-js');

const [peer, file, workers] = process.argv.slice(2);
const jobs = JSON.parse(fs.readFileSync(file));
const font = {
  loadSystemFonts: false,
  fontFiles: ['/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf'],
  defaultFontFamily: 'DejaVu Sans',
};
sharp.cache(false);

const draw = {
  sharp: job => sharp(job.svg, { unlimited: true }).resize(job.width, job.height, { fit: 'fill' }).png().toFile(job.png),
  'resvg-js': async job => {
    const options = { font, logLevel: 'off', fitTo: { mode: 'width', value: job.width } };
    fs.writeFileSync(job.png, (await resvg.renderAsync(fs.readFileSync(job.svg), options)).asPng());
  },
}[peer];

async function work() {
  while (jobs.length) await draw(jobs.pop()).catch(() => {}); // A refusal shows as a missing picture.
}

const start = performance.now();
Promise.all(Array.from({ length: Number(workers) }, work)).then(() => console.log((performance.now() - start) / 1000));
