using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace ImageEnhancement.IO.Metadata;

/// <summary>Edits XMP. A packet that needs no change keeps its bytes.</summary>
internal static class XmpPacket
{
    // The XML tree takes time by the square of the depth, and real packets have about ten levels.
    private const int DeepestNesting = 100;

    // Removing a property, or writing a namespace, takes time by the number of its siblings. Only lists are long in real packets.
    private const int MostSiblings = 5000;
    private const int MostNodes = 1_000_000;

    private static readonly XNamespace Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static readonly XNamespace Tiff = "http://ns.adobe.com/tiff/1.0/";
    private static readonly XNamespace Exif = "http://ns.adobe.com/exif/1.0/";
    private static readonly XName Thumbnails = XName.Get("Thumbnails", "http://ns.adobe.com/xap/1.0/");

    // Properties that point at data outside the picture, by the starts of their namespace and their name.
    private static readonly (string Space, string Name)[] Pointers =
    [
        ("http://ns.google.com/photos/1.0/camera", "MotionPhoto"),
        ("http://ns.google.com/photos/1.0/camera", "MicroVideo"),
        ("http://ns.google.com/photos/1.0/container", ""),
        ("http://ns.google.com/photos/1.0/depthmap", ""),
        ("http://ns.google.com/photos/1.0/image", ""),
        ("http://ns.google.com/photos/1.0/audio", ""),
        ("http://ns.google.com/photos/dd/1.0/", ""),
        ("http://ns.adobe.com/hdr-gain-map/", ""),
        ("http://ns.apple.com/HDRGainMap/", ""),
        ("http://ns.adobe.com/xmp/note/", "HasExtendedXMP"),
    ];

    /// <summary>Upright, with the true size, and without thumbnails or pointers to data that is not kept. Null if it is not XML.</summary>
    public static byte[]? Refreshed(byte[] xmp, int width, int height, List<string> lost)
    {
        if (Parse(xmp, keepsWhitespace: true, out bool isOverLimit) is not { } document)
        {
            lost.Add($"the XMP, which is {(isOverLimit ? "over the limit of nodes" : "damaged")}");
            return null;
        }

        Dictionary<XName, int> facts = new()
        {
            [Tiff + "Orientation"] = 1,
            [Exif + "Orientation"] = 1,
            [Tiff + "ImageWidth"] = width,
            [Tiff + "ImageLength"] = height,
            [Exif + "PixelXDimension"] = width,
            [Exif + "PixelYDimension"] = height,
        };
        bool changed = false;
        foreach (Property property in PropertiesOf(document))
        {
            bool isPointer =
                Array.Exists(Pointers, pointer => property.Name.NamespaceName.StartsWith(pointer.Space, StringComparison.Ordinal)
                && property.Name.LocalName.StartsWith(pointer.Name, StringComparison.Ordinal));
            if (isPointer || property.Name == Thumbnails)
            {
                lost.AddRange(isPointer ? ["the XMP properties that point at a video, a gain map or other data outside the picture"] : []);
                property.Remove();
                changed = true;
            }
            else if (facts.TryGetValue(property.Name, out int fact))
            {
                changed |= property.Set(fact.ToString(CultureInfo.InvariantCulture));
            }
        }

        return changed ? BytesOf(document) : xmp;
    }

    /// <summary>Drops the padding of a packet that is too long, and then its largest properties. Null if that is not enough.</summary>
    public static byte[]? Shortened(byte[] xmp, int longest, List<string> lost)
    {
        XDocument document = Parse(xmp, keepsWhitespace: false, out _) ?? new();
        (Property Property, int Length)[] properties = [.. PropertiesOf(document).Select(property => (property, property.Length))];
        int largest = properties.Select(one => one.Length).DefaultIfEmpty().Max();

        // Writing the packet out is slow, and one property may show that it is too long without that.
        int size = largest > 2 * longest ? largest : BytesOf(document).Length;
        foreach ((Property property, int length) in properties.OrderByDescending(one => one.Length))
        {
            if (size > longest)
            {
                property.Remove();
                size = size - length > longest ? size - length : BytesOf(document).Length;
                lost.Add($"the XMP property {property.Name.LocalName}, which is too large");
            }
        }

        if (BytesOf(document) is var shortened && shortened.Length <= longest)
        {
            return shortened;
        }

        lost.Add("the XMP, which is too large");
        return null;
    }

    private static XDocument? Parse(byte[] xmp, bool keepsWhitespace, out bool isOverLimit)
    {
        // Some writers end the packet with zeros.
        int length = xmp.AsSpan().LastIndexOfAnyExcept((byte)0) + 1;
        XmlReader Reader() => XmlReader.Create(new MemoryStream(xmp, 0, length), new() { IgnoreWhitespace = !keepsWhitespace });
        isOverLimit = false;
        try
        {
            using XmlReader probe = Reader();
            using XmlReader reader = Reader();
            XDocument? document = IsWithinLimits(probe) ? XDocument.Load(reader) : null;
            isOverLimit = document?.Descendants(Rdf + "RDF").Elements().Nodes().Take(MostSiblings + 1).Count() is null or > MostSiblings;
            return isOverLimit ? null : document;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private static bool IsWithinLimits(XmlReader reader)
    {
        // The attributes of an element and of its ancestors, among which are the namespaces in force.
        int[] attributesAbove = new int[DeepestNesting + 2];
        for (int nodes = 0; reader.Read(); nodes += 1 + reader.AttributeCount)
        {
            if (reader.Depth > DeepestNesting || nodes > MostNodes
                || (attributesAbove[reader.Depth + 1] = attributesAbove[reader.Depth] + reader.AttributeCount) > MostSiblings)
            {
                return false;
            }
        }

        return true;
    }

    private static byte[] BytesOf(XDocument document) =>
        Encoding.UTF8.GetBytes(document.ToString(System.Xml.Linq.SaveOptions.DisableFormatting));

    private static Property[] PropertiesOf(XDocument document) =>
    [
        .. document.Descendants(Rdf + "RDF").Elements().SelectMany(description => description.Attributes()
            .Where(attribute => !attribute.IsNamespaceDeclaration && attribute.Name.Namespace != Rdf)
            .Select(attribute => new Property(attribute.Name, attribute, null))
            .Concat(description.Elements().Select(element => new Property(element.Name, null, element)))),
    ];

    /// <summary>XMP writes a property as either an attribute or an element.</summary>
    private sealed record Property(XName Name, XAttribute? Attribute, XElement? Element)
    {
        /// <summary>What it takes in the packet, or a little more.</summary>
        public int Length =>
            Encoding.UTF8.GetByteCount(Attribute?.ToString() ?? Element!.ToString(System.Xml.Linq.SaveOptions.DisableFormatting));

        public void Remove()
        {
            Attribute?.Remove();
            Element?.Remove();
        }

        /// <summary>True if that changed it.</summary>
        public bool Set(string value)
        {
            bool differs = (Attribute?.Value ?? Element!.Value) != value;
            Attribute?.SetValue(value);
            Element?.SetValue(value);
            return differs;
        }
    }
}
