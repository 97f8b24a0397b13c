/* global document, location */
const ARROW_STEPS = { ArrowDown: 1, ArrowUp: -1 };

function setOpen(body, isOpen) {
  body.querySelector('.toggle').setAttribute('aria-expanded', isOpen);
  body.querySelector('.detail').classList.toggle('folded', !isOpen);
}

function showMorePlaces(button) {
  const [next, following] = button.parentElement.querySelectorAll('.places.folded');
  next.classList.remove('folded');
  if (following) return;
  // The button goes, so the keyboard's place moves to what it revealed.
  next.tabIndex = -1;
  next.focus({ preventScroll: true });
  button.remove();
}

function onClick({ target }) {
  const row = target.closest('.feature');
  if (row) setOpen(row.parentElement, row.nextElementSibling.classList.contains('folded'));
  else if (target.matches('.more')) showMorePlaces(target);
}

function onKeyDown(event) {
  const step = ARROW_STEPS[event.key];
  if (!step || !event.target.matches('.toggle')) return;
  const toggles = Array.from(document.querySelectorAll('tbody:not([hidden]) .toggle'));
  toggles[toggles.indexOf(event.target) + step]?.focus();
  event.preventDefault();
}

/** Rows open on a click, and on a link to `#<BCD key>`, even if a filter had hidden them. */
export function setUpFolding(liftFilters) {
  function reveal(hash) {
    const body = document.getElementById(hash.slice(1));
    if (!body?.matches('tbody')) return;
    if (body.hidden) liftFilters();
    setOpen(body, true);
    body.querySelector('.toggle').focus();
  }

  const matrix = document.querySelector('.matrix');
  matrix.addEventListener('click', onClick);
  matrix.addEventListener('keydown', onKeyDown);
  for (const link of document.querySelectorAll('.causes a')) {
    // After the jump, which would take the focus away again.
    link.addEventListener('click', () => setTimeout(reveal, 0, link.hash));
  }
  reveal(location.hash);
}
