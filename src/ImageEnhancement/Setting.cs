using System.Collections.ObjectModel;
using static System.FormattableString;

namespace ImageEnhancement;

/// <summary>Checks a setting where it is set, and names it in the error.</summary>
internal static class Setting
{
    public static int InRange(int value, int min, int max, [CallerMemberName] string name = "") =>
        (int)InRange((double)value, min, max, name);

    public static double InRange(double value, double min, double max, [CallerMemberName] string name = "") =>
        value >= min && value <= max
            ? value
            : throw new ArgumentOutOfRangeException(name, Invariant($"{name} must be from {min} to {max}, not {value}."));

    public static double? InRange(double? value, double min, double max, [CallerMemberName] string name = "") =>
        value is { } given ? InRange(given, min, max, name) : null;

    /// <summary>Returns a copy that the caller cannot change afterwards.</summary>
    public static ReadOnlyCollection<double> List(
        IReadOnlyList<double> values, int fewest, int most, double min, double max, [CallerMemberName] string name = "")
    {
        ArgumentNullException.ThrowIfNull(values, name);
        if (values.Count < fewest || values.Count > most)
        {
            string wanted = fewest == most ? $"{most}" : $"{fewest} to {most}";
            throw new ArgumentException($"{name} takes {wanted} values, not {values.Count}.", name);
        }

        double[] copy = new double[values.Count];
        for (int i = 0; i < copy.Length; i++)
        {
            copy[i] = InRange(values[i], min, max, name);
        }

        return copy.AsReadOnly();
    }
}
