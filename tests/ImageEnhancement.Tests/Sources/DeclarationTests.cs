using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace ImageEnhancement.Tests.Sources;

/// <summary>The formatter has no rule for this.</summary>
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
}
