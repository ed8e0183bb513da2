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

    private static readonly XNamespace Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static readonly XNamespace Tiff = "http://ns.adobe.com/tiff/1.0/", Exif = "http://ns.adobe.com/exif/1.0/";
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
        if (Parse(xmp) is not { } document)
        {
            lost.Add("the XMP, which is damaged");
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
        XDocument document = Parse(xmp) ?? new();
        document.DescendantNodes().OfType<XText>().Where(text => string.IsNullOrWhiteSpace(text.Value)).Remove();
        int size = BytesOf(document).Length;
        foreach ((Property property, int length) in PropertiesOf(document)
            .Select(one => (one, one.Length))
            .OrderByDescending(one => one.Length))
        {
            if (size > longest)
            {
                size -= length;
                property.Remove();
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

    private static XDocument? Parse(byte[] xmp)
    {
        // Some writers end the packet with zeros.
        XmlReader Reader() => XmlReader.Create(new MemoryStream(xmp, 0, xmp.AsSpan().LastIndexOfAnyExcept((byte)0) + 1));

        try
        {
            using XmlReader probe = Reader(), reader = Reader();
            while (probe.Read() && probe.Depth <= DeepestNesting)
            {
            }

            return probe.EOF ? XDocument.Load(reader, System.Xml.Linq.LoadOptions.PreserveWhitespace) : null;
        }
        catch (XmlException)
        {
            return null;
        }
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
        /// <summary>At most what it takes in the packet.</summary>
        public int Length => Name.LocalName.Length + Encoding.UTF8.GetByteCount(Attribute?.Value ?? Element!.Value)
            + (Element?.Descendants().Sum(part => part.Name.LocalName.Length + part.Attributes().Sum(one => one.Value.Length)) ?? 0);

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
