import { byId } from "./dom.js";

/** Takes a file that is dropped anywhere on the page, or chosen with the button. */
export function acceptFiles(open: (file: File) => void): void {
  const picker = byId<HTMLInputElement>("picker");
  byId("open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    if (picker.files?.length) open(picker.files[0]);
    // Choosing the same file again must count as a change.
    picker.value = "";
  });

  const overlay = byId("drop");
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    overlay.hidden = false;
  });
  overlay.addEventListener("dragleave", () => {
    overlay.hidden = true;
  });
  addEventListener("drop", (event) => {
    overlay.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}
