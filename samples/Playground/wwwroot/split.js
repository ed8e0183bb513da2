// The line between before and after. It keeps its place in the window while a full-size photo scrolls under it.
const [viewer, scroller, before, handle] = ['viewer', 'scroller', 'before', 'split'].map(id => document.getElementById(id));
const steps = { ArrowLeft: -2, ArrowDown: -2, ArrowRight: 2, ArrowUp: 2, PageDown: -10, PageUp: 10, Home: -100, End: 100 };
let percent = 50;

function place(wanted) {
  percent = Math.min(Math.max(wanted, 0), 100);
  handle.style.left = `${percent}%`;
  handle.setAttribute('aria-valuenow', Math.round(percent));
  const frame = viewer.getBoundingClientRect();
  const hidden = before.getBoundingClientRect().right - (frame.left + frame.width * percent / 100);
  before.style.clipPath = `inset(0 ${Math.max(hidden, 0)}px 0 0)`;
}

handle.addEventListener('pointerdown', event => handle.setPointerCapture(event.pointerId));
handle.addEventListener('pointermove', event => {
  if (handle.hasPointerCapture(event.pointerId)) {
    const frame = viewer.getBoundingClientRect();
    place(100 * (event.clientX - frame.left) / frame.width);
  }
});
handle.addEventListener('keydown', event => {
  if (event.key in steps) {
    event.preventDefault();
    place(percent + steps[event.key]);
  }
});

scroller.addEventListener('scroll', () => place(percent));
const sizes = new ResizeObserver(() => place(percent));
sizes.observe(viewer);
sizes.observe(before);

document.getElementById('full-size').addEventListener('change', event => {
  viewer.classList.toggle('full-size', event.target.checked);
  scroller.scrollTo((scroller.scrollWidth - scroller.clientWidth) / 2, (scroller.scrollHeight - scroller.clientHeight) / 2);
});
