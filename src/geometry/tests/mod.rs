mod box_tree;
mod curves;
mod regions;
mod shapes;
