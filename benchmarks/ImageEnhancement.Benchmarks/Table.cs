namespace ImageEnhancement.Benchmarks;

/// <summary>A Markdown table that also reads well as plain text. Figures are aligned right, and text left.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string[]> rows = [];

    public void Add(params string[] cells) => rows.Add(cells);

    /// <summary>The rows whose first cell passes.</summary>
    public Table Where(Func<string, bool> keeps)
    {
        var table = new Table(headings);
        table.rows.AddRange(rows.Where(row => keeps(row[0])));
        return table;
    }

    public override string ToString()
    {
        int[] columns = [.. Enumerable.Range(0, headings.Length)];
        int[] widths = [.. columns.Select(column => rows.Append(headings).Max(row => Math.Max(row[column].Length, 3)))];
        bool[] hasFigures = [.. columns.Select(column => rows.Exists(row => double.TryParse(row[column], out _)))];
        string Padded(string cell, int column) => hasFigures[column] ? cell.PadLeft(widths[column]) : cell.PadRight(widths[column]);
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Padded))} |\n";
        string rule = Line(columns.Select(column => new string('-', widths[column] - 1) + (hasFigures[column] ? ':' : '-')));
        return Line(headings) + rule + string.Concat(rows.Select(Line));
    }
}
