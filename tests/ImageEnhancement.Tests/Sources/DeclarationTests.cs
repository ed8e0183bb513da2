using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ImageEnhancement.Tests.Sources;

/// <summary>The formatter and the analyzers have no rules for these.</summary>
[Category(Categories.AnyWidth)]
public class DeclarationTests
{
    [Test]
    public void EachDeclarationHasItsOwnLine()
    {
        var declarations = (
            from file in Paths.SourcesIn(Path.Combine(Paths.Repository, "src"))
            let root = CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file).GetRoot()
            from declaration in root.DescendantNodes().OfType<VariableDeclarationSyntax>()
            select (declaration.Variables.Count, Place: declaration.GetLocation().GetLineSpan())).ToArray();
        Assert.That(declarations, Is.Not.Empty);
        Assert.That(declarations.Where(declaration => declaration.Count > 1).Select(declaration => declaration.Place), Is.Empty);
    }

    [Test]
    public void TheCoreHasNothingThatMonoCannotCompileAheadOfTime()
    {
        static bool IsGenericAndVirtual(MethodDeclarationSyntax method) => method.TypeParameterList is not null
            && method.Modifiers.Any(modifier => modifier.Text is "abstract" or "virtual")
            && !method.Modifiers.Any(modifier => modifier.Text is "static");

        IEnumerable<string> found =
            from file in Paths.SourcesIn(Path.Combine(Paths.Repository, "src", "ImageEnhancement"))
            from node in CSharpSyntaxTree.ParseText(File.ReadAllText(file)).GetRoot().DescendantNodes()
            where node is FunctionPointerTypeSyntax || (node is MethodDeclarationSyntax method && IsGenericAndVirtual(method))
            select $"{file}: {node}";
        Assert.That(found, Is.Empty);
    }
}
