using System.CommandLine;

namespace ImageEnhancement.Cli;

internal static class MethodsCommand
{
    public static Command Create()
    {
        var command = new Command("methods", "List the methods, what each suits, and its settings with their defaults.");
        command.SetAction(_ =>
        {
            int column = Enhancers.Names.Max(name => name.Length) + 2;
            foreach (EnhancerDescription method in Enhancers.Names.Select(Enhancers.Describe))
            {
                Report.Line(method.Name.PadRight(column) + method.Summary);
                if (method.Settings.Count > 0)
                {
                    Report.Line(new string(' ', column + 2)
                        + string.Join("  ", method.Settings.Select(setting => $"{setting.Key}={setting.Value}")));
                }
            }
        });
        return command;
    }
}
