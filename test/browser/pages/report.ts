/** Pages run by themselves and print what they find, because code that a debugger starts is exempt from a policy. */
export function report(probes) {
  const outcomes = Object.entries(probes).map(([name, probe]) => {
    try {
      return [name, probe()];
    } catch (error) {
      return [name, error.errorClass ?? error.name];
    }
  });
  document.body.appendChild(document.createElement("pre")).textContent = JSON.stringify(Object.fromEntries(outcomes));
}
