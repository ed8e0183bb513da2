namespace ImageEnhancement.Benchmarks;

/// <summary>A Markdown table that also reads well as plain text. The first column is a label and the others are figures.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string[]> rows = [];

    public void Add(params string[] cells) => rows.Add(cells);

    public override string ToString()
    {
        int[] widths =
            [.. headings.Select((heading, column) => rows.Select(row => row[column].Length).Append(heading.Length).Append(3).Max())];
        string Padded(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Padded))} |\n";

        return Line(headings) + Line(widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':')))
            + string.Concat(rows.Select(Line));
    }
}
