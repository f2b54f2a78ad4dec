fn main() {
    adapters::serve(|line| {
        let mut item: syn::ItemConst = syn::parse_quote! { const X: T = x; };
        *item.expr = adapters::rust_tree(line)?;
        let mut file: syn::File = syn::parse_quote! {};
        file.items.push(syn::Item::Const(item));
        let text = prettyplease::unparse(&file).split_whitespace().collect::<Vec<_>>().join(" ");
        // A list that it breaks over lines gets a trailing comma.
        Ok(text["const X: T = ".len()..text.len() - 1].replace(", )", " )"))
    });
}
