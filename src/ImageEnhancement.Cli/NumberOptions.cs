using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace ImageEnhancement.Cli;

/// <summary>Options whose numbers are read as --set reads them. The parser's own rules would take 0,1 for 1.</summary>
internal static class NumberOptions
{
    public static Option<double> Real(string name, string helpName, string description, double fallback) => new(name)
    {
        Description = description,
        HelpName = helpName,
        DefaultValueFactory = _ => fallback,
        CustomParser = result => double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? value
            : Refuse<double>(result, $"{name} needs a number such as 0.5"),
    };

    public static Option<int?> Whole(string name, string helpName, string description) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result => int.TryParse(result.Tokens[0].Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : Refuse<int?>(result, $"{name} needs a whole number"),
    };

    private static TNumber? Refuse<TNumber>(ArgumentResult result, string need)
    {
        result.AddError($"{need}, not '{result.Tokens[0].Value}'.");
        return default;
    }
}
