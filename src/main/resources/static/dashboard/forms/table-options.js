/** What a table's file may leave unsaid. A refusal that one of these settles offers its values as buttons. */

import { h } from "../core/dom.js";
import { choiceField, fieldGrid, textField } from "./field.js";

/** @param {{sheet?: string, rows?: string}} placeholders */
export function tableOptions({ sheet = "The first with a table", rows = "Such as 4-20" } = {}) {
  const fromFile = [undefined, "As the cells show"];
  const options = fieldGrid({
    sheet: textField("sheet", "Sheet", { placeholder: sheet }),
    rows: textField("rows", "Rows of data", { placeholder: rows }),
    decimal: choiceField("decimal", "Decimal mark", [fromFile, ["point", "Point: 1,234.5"], ["comma", "Comma: 1.234,5"]]),
    dates: choiceField("dates", "Dates", [fromFile, ["day-first", "Day first"], ["month-first", "Month first"]]),
    encoding: textField("encoding", "Encoding", { placeholder: "UTF-8" }),
  });
  return {
    element: h("details", h("summary", "Sheet, rows, decimal mark, dates and encoding"), options.element),
    read: options.read,
  };
}
